#include "render/lamps/beam_root.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/frame/froxel_grid.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// A root ends where its light has spread over this many froxels.
constexpr float froxels_across_root = 10;
constexpr float widest_cone_deg = 120;

bool is_beam(const Lamp& lamp) {
    return lamp.type != LampType::point && lamp.cone_angle < widest_cone_deg;
}

/// Half the light's width, for each metre from the lamp.
float spread_of(const Lamp& lamp) {
    return is_beam(lamp) ? std::sin(glm::radians(lamp.cone_angle / 2)) : 1;
}

}  // namespace

bool draws_beam_roots(const Frame& frame) {
    return frame.realtime && frame.scene.fog.enabled && !frame.scene.lamps.empty() &&
           frame.wanted.comparison == Comparison::realtime_only;
}

float root_length(const Lamp& lamp, const Frame& frame) {
    if (!draws_beam_roots(frame) || lamp.intensity * lamp.volumetric <= 0) return 0;
    const float froxel_m = frame.view.for_shaders().pixel_angle * static_cast<float>(froxel_pixels(frame.scene)) *
                           glm::distance(lamp.position, glm::vec3(frame.view.position));
    // It fades over its second half, which may lie wholly past the lamp's range.
    return std::min(froxels_across_root * froxel_m / (2 * spread_of(lamp)), 2 * lamp.range);
}

glm::vec4 root_rectangle(const Lamp& lamp, const Frame& frame) {
    const View& view = frame.view;
    const float length = std::min(root_length(lamp, frame), lamp.range);
    if (length <= 0) return glm::vec4(0);
    glm::vec3 origin = glm::vec3(glm::dvec3(lamp.position) - view.position);
    origin.y -= (origin.x * origin.x + origin.z * origin.z) / (2 * planet_radius_m);
    const glm::mat3 basis = is_beam(lamp) ? basis_from(lamp.heading, lamp.pitch, 0) : view.basis;

    // The corners of a box round the root.
    glm::vec2 least(1);
    glm::vec2 most(0);
    int behind = 0;
    constexpr int corners = 8;
    for (int i = 0; i < corners; ++i) {
        glm::vec3 corner = 2.0F * glm::vec3(i & 1, (i >> 1) & 1, i >> 2) - 1.0F;
        if (is_beam(lamp)) corner = {glm::vec2(corner) * spread_of(lamp), std::min(corner.z, 0.0F)};
        const glm::vec3 local = (origin + basis * corner * length) * view.basis;
        behind += local.z >= 0 ? 1 : 0;
        const glm::vec2 uv =
            0.5F + 0.5F * (glm::vec2(local) / std::max(-local.z, 1e-6F) - view.shift) / view.tan_half_fov;
        least = glm::min(least, uv);
        most = glm::max(most, uv);
    }
    if (behind > 0) return behind == corners ? glm::vec4(0) : glm::vec4(0, 0, 1, 1);
    const glm::vec2 pixel = 1.0F / glm::vec2(view.size);
    return glm::clamp(glm::vec4(least - pixel, most + pixel), 0.0F, 1.0F);
}

}  // namespace virga
