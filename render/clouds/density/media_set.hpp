#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "render/clouds/shapes/medium.hpp"

namespace virga::glsl {

/// Each layer has its cloud, rain and shelves, all the placed clouds are one more, and so are the volumes.
inline constexpr std::size_t max_media = 3 * max_cloud_layers + 2;

struct Medium {
    float bottom = 0;  ///< The shell that holds all of it.
    float top = 0;
    float peak_extinction = 0;
    float usual_extinction = 0;
    float albedo = 1;  ///< Its least.
    int shadow = 0;    ///< The shadow map that holds it.
    Particles particles = Particles::plain;
    glm::vec2 moved{0};  ///< Metres since the previous frame.
};

struct MediaUniforms {
    std::array<Medium, max_media> media{};
    glm::vec2 media_shell{0};  ///< The lowest and the highest altitude of them all,
    glm::vec2 cloud_shell{0};  ///< of those that are marched together,
    glm::vec2 apart_shell{0};  ///< of any that is marched apart,
    glm::vec2 rain_shell{0};   ///< and of the rain.
    glm::vec4 ground_box{0};   ///< Of the medium that has one.
};

}  // namespace virga::glsl

namespace virga {

/// Media that a shader sees as one sum.
struct MediaSet {
    MediaSet() = default;
    /// `shared` is what any of them may read: the noise, the footprints and the clearings.
    MediaSet(std::vector<Medium> members, const gl::Inputs& shared);

    /// The one that does most to the light.
    [[nodiscard]] const Medium& dominant() const;
    /// Whether it has placed clouds and other cloud too; see clouds/march/interleave.frag.
    [[nodiscard]] bool is_marched_apart() const;
    /// Nothing if any goes round the planet.
    [[nodiscard]] std::optional<Bounds> bounds() const {
        return media.size() == 1 ? media.front().bounds : std::nullopt;
    }

    std::vector<Medium> media;
    float bottom_m = 0;
    float top_m = 0;
    MediaInputs inputs;
};

/// Parts the media into strata, the lowest first, so that no two strata share an altitude.
std::vector<std::vector<Medium>> strata_of(std::vector<Medium> media);

/// Into an order that no slider changes, since another order is another program.
void sort_for_stratum(std::vector<Medium>& media);

}  // namespace virga
