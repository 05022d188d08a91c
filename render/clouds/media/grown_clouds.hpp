#pragma once

#include "render/clouds/shapes/grown_atlas.hpp"
#include "render/clouds/shapes/medium.hpp"
#include "render/gl/table.hpp"

namespace virga::glsl {

/// Up to so many are each looked at in every sample. More are found through a GroundGrid.
inline constexpr std::size_t few_grown_clouds = 4;

/// A placed cloud at one moment. Lengths are in metres, and its *box* is that of its field, as far as it has swelled.
struct GrownCloud {
    glm::vec3 centre{0};  ///< Of the box: east, altitude and south.
    float depth_scale = 1;
    glm::vec3 half_size{1};
    float shrinkage = 0;
    glm::vec3 centre_uv{0};
    int first_clearing = 0;  ///< That removes it.
    glm::vec3 to_uv{0};
    float base = 0;  ///< An altitude.
    glm::vec2 right{1, 0};
    float noise_size = 1;
    float per_noise_size = 1;
    glm::vec3 shape_origin{0};  ///< The noise at the centre.
    float tearing = 0;
    glm::vec3 detail_origin{0};
    float extinction = 0;
    float peak_density = 1;
    float relief = 1;
    float lap = 0;  ///< How far its billows rise in a loop, in noise tiles.
    float albedo_excess = 0;
    float near_stride = 1;
    // Each cell of the GroundGrid starts a linked list of copies of the clouds that are near it.
    int next = 0;  ///< Or 0 at the end.
    float to_others = 0;
};

struct GrownUniforms {
    std::array<GrownCloud, few_grown_clouds> few_grown{};
    glm::vec3 grown_grid{0};  ///< See GroundGrid::placement.
    glm::mat3 grown_noise_tilt{1};
};

}  // namespace virga::glsl

namespace virga {

/// A scene's placed clouds as one medium; see clouds/media/grown.glsl.
class GrownClouds {
public:
    /// Nothing if there are none. `shadow` is the map that is to hold them.
    std::optional<Medium> update(const Frame& frame, std::size_t shadow);
    /// How far any billows have risen since the previous frame.
    [[nodiscard]] float boiled_m() const { return boiled_m_; }

private:
    GrownAtlas atlas_;
    gl::Table<glsl::GrownCloud> clouds_{"grown clouds in cells"};
    gl::Inputs inputs_;
    float boiled_m_ = 0;
    std::vector<Bounds> bounds_;  ///< Of each, in the previous frame, less the wind that carries them all.
};

}  // namespace virga
