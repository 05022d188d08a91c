#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "render/clouds/layer_form.hpp"
#include "render/scene/voxel_grid.hpp"

namespace virga {

/// What a medium is made of, where that shows; see clouds/particles.glsl.
enum class Particles { plain, droplets, raindrops, ice };

/// Anything with a density; see clouds/medium.glsl.
struct Medium {
    std::string_view kind;            ///< Its file in shaders/clouds/media/.
    const LayerForm* form = nullptr;  ///< If it belongs to a layer.
    const gl::Inputs* own = nullptr;  ///< What else its file reads.
    std::size_t shadow = 0;           ///< The shadow map that holds it.
    float bottom_m = 0;               ///< The shell that holds all of it.
    float top_m = 0;
    std::optional<Bounds> bounds{};  ///< If it does not go round the planet.
    float peak_extinction = 0;       ///< Per metre. No point has more.
    float albedo = 1;                ///< No point has less.
    Particles particles = Particles::plain;
    glm::dvec2 drift_m{0};
    glm::vec2 moved_m{0};  ///< Since the previous frame.
    double lived = 0;      ///< The share of a lifetime, likewise.

    [[nodiscard]] float thickness_m() const { return top_m - bottom_m; }
    [[nodiscard]] float peak_optical_depth() const { return peak_extinction * thickness_m(); }
};

/// Media that a shader sees as one sum.
struct MediaSet {
    MediaSet() = default;
    /// `shared` is what any of them may read: the noise, and the placed clouds.
    MediaSet(std::vector<Medium> members, const gl::Inputs& shared);

    /// The one that does most to the light.
    [[nodiscard]] const Medium& chief() const;
    /// Nothing if any goes round the planet.
    [[nodiscard]] std::optional<Bounds> bounds() const {
        return media.size() == 1 ? media.front().bounds : std::nullopt;
    }

    std::vector<Medium> media;
    float bottom_m = 0;
    float top_m = 0;
    MediaInputs inputs;
};

/// A layer's cloud, then its rain, scud and shelves.
std::vector<Medium> media_of(const LayerForm& form, const Frame& frame);

/// Parts the media into strata, the lowest first, so that no two strata share an altitude.
std::vector<MediaSet> strata_of(std::vector<Medium> media, const gl::Inputs& shared);

}  // namespace virga
