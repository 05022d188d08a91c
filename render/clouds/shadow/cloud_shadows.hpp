#pragma once

#include "render/clouds/density/media_set.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga::glsl {

/// One for each layer, one for the placed clouds and one for the volumes.
inline constexpr std::size_t max_shadow_maps = max_cloud_layers + 2;
/// The optical depth at which a shadow map's two straight pieces meet.
inline constexpr float optical_depth_knee = 6;

struct ShadowFrame {
    glm::mat3 basis{1};  ///< Across, up, toward the light.
    glm::vec3 centre{0};
    glm::vec2 scale{1};
    /// An extinction per km. Cloud past the knee that would be thinner than this is taken for a far cloud, after a gap.
    float thinnest = 1;
    glm::vec2 shell{0};  ///< The lowest and the highest altitude of its media.
};

struct CloudShadowUniforms {
    std::array<ShadowFrame, max_shadow_maps> shadow_frames{};
};

/// For drawing one map.
struct ShadowMapUniforms {
    ShadowFrame frame;
    float map_size;
    float growth;      ///< Of a step, per metre from the map's centre.
    float step_share;  ///< Of the step that the map's texels and that growth allow.
};

}  // namespace virga::glsl

namespace virga {

/// A shadow map for each shadow group; see clouds/shadow/shadow.glsl. A map drifts with its
/// media, so in real time it need only follow the camera and the slow change of shapes: the next map is drawn a band at
/// a time, and then takes over.
class CloudShadows {
public:
    /// One set for each map.
    gl::Inputs update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> sets);

private:
    struct Placement {
        glm::dvec3 centre{0};  ///< In the media's drifting space.
        glm::mat3 basis{1};
        glm::vec2 scale{0};
    };

    struct Map {
        gl::Texture next{{"cloud shadow, next"}};
        Placement next_placement;
        gl::Signature shown;
        Placement shown_placement;
    };

    /// Returns whether the next map is whole.
    static bool draw_more(gl::PassRunner& runner, const Frame& frame, const MediaSet& set, Map& map);
    static Placement place(const Frame& frame, const MediaSet& set);
    static glsl::ShadowFrame shadow_frame(const Placement& placement, const Frame& frame, const MediaSet& set);

    std::vector<Map> maps_;
    /// An atlas of the shown maps, in one column, since a shader may have few samplers.
    gl::Texture shown_{{"cloud shadows"}};
};

}  // namespace virga
