// The uniform blocks that any pass of a frame may read. A pass is stale when a block that its shader includes has
// changed, so values that change at different times have different blocks.
#pragma once

#include "render/scene/celestial.hpp"

namespace virga::glsl {

struct View {
    glm::mat3 basis;  ///< Right, up, back.
    glm::vec2 tan_half_fov;
    glm::vec2 shift;   ///< Of its centre from the axis, as a tangent. A tile of a larger picture is off centre.
    glm::vec2 size;    ///< In pixels.
    glm::vec2 origin;  ///< Its first pixel in that larger picture.
    glm::vec2 jitter;  ///< Of this frame's rays, in picture widths and heights.
    float altitude;
    float pixel_angle;
    float narrowing;      ///< The whole picture's width as a share of a normal lens's, if it is narrower.
    float lowest_ground;  ///< Its altitude: sea level, unless a height map goes below that.
};

/// What changes from one frame to the next, even in a still scene.
struct FrameUniforms {
    View view;
    View previous_view;
    glm::vec3 camera_move;  ///< Since the previous frame.
    int frame_index;
    glm::vec3 camera_on_ground;  ///< The origin of the shaders' positions, in the scene.
    float history_trust;         ///< From 0, after a cut, to 1.
    glm::vec2 cloud_jitter;      ///< In picture widths and heights.
    float reflection_level;      ///< The altitude of the water.
    float history_gain;          ///< Brings the previous frame's light to this one's pre-exposure.
    glm::ivec2 ray_offset;       ///< The pixel of each block whose cloud ray is marched.
    const Quality& quality;
};

struct LightUniforms {
    DistantLight sun_light{};
    DistantLight moon_light{};
    DistantLight key_light{};  ///< Whichever of the two casts shadows.
    int light_count = 1;       ///< Of those that light the air: the sun, and at night the moon.
    float key_share = 0;       ///< Of its full strength. It is 0 as one hands over to the other.
    float pre_exposure_cd_m2 = 1;
    /// The camera's altitude for the sky's LUTs. It is rounded, so that a small climb does not rebuild them.
    float sky_altitude = 0;
    glm::vec3 airglow{0};  ///< A radiance. By day it is left out.
    glm::vec3 town_radiance{0};
    float town_radius = 1;
    glm::vec2 town_centre{0};
};

struct AtmosphereUniforms {
    const Atmosphere& atmosphere;
    const Ground& ground;
};

struct CloudUniforms {
    const Clouds& clouds;
};

struct FogUniforms {
    const Fog& fog;
    float fog_g;  ///< The mean cosine of its phase function.
};

struct PostUniforms {
    const Post& post;
    const Exposure& exposure;
};

}  // namespace virga::glsl
