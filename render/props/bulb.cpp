#include "render/props/bulb.hpp"

#include <glm/common.hpp>

#include "render/scene/orientation.hpp"

namespace virga {

Bulb Bulb::of(const Lamp& lamp, const Frame& frame) {
    constexpr glm::vec2 sprite_to_sphere_px{1.5F, 3};
    // Water shows a lamp by its glitter.
    if (lamp.radius <= 0 || frame.is_reflection) return {};
    const glm::vec3 to_camera = glm::vec3(frame.view.position) - lamp.position;
    const float range = glm::length(to_camera) * 1.0001F + 1e-6F;
    const float off_axis =
        glm::degrees(std::acos(glm::dot(direction_from(lamp.heading, lamp.pitch), to_camera) / range));
    const float seen = lamp.type == LampType::point || 2 * off_axis < lamp.cone_angle ? 1 : lamp_spill;
    const float radius_px = lamp.radius / (range * frame.view.for_shaders().pixel_angle);
    return {seen * lamp.intensity / frame.lighting.pre_exposure_cd_m2, radius_px,
            1 - glm::smoothstep(sprite_to_sphere_px.x, sprite_to_sphere_px.y, radius_px)};
}

}  // namespace virga
