#include "render/frame/falling.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "render/scene/orientation.hpp"

namespace virga {

bool may_reach_camera(const Scene& scene, const Assets& assets, PrecipitationKind kind) {
    const float altitude = scene.camera.position.y;
    return scene.clouds.enabled && std::ranges::any_of(scene.clouds.layers, [&](const CloudLayer& layer) {
               return can_rain(layer, assets) && layer.precipitation_kind == kind &&
                      altitude > layer.base * (1 - layer.rain_reach) && altitude < layer.base + layer.thickness;
           });
}

std::optional<glm::vec3> weather_comes_from(const Scene& scene, const Assets& assets) {
    constexpr float usual_fall_m_s = 7;
    // The wind drops among buildings and trees, so even snow seldom drives in at more of a slant.
    constexpr float steepest_slant = 0.7F;
    if (scene.ground.wetness == 0 && scene.ground.snow == 0 &&
        !may_reach_camera(scene, assets, PrecipitationKind::rain) &&
        !may_reach_camera(scene, assets, PrecipitationKind::snow))
        return std::nullopt;
    const glm::vec2 slant =
        glm::vec2(downwind(scene.wind.direction)) * std::min(scene.wind.speed / usual_fall_m_s, steepest_slant);
    return glm::normalize(glm::vec3(-slant.x, 1, -slant.y));
}

Ground ground_from_afar(const Ground& ground) {
    // Woods and steep faces stay dark.
    constexpr float whitened = 0.75F;
    return {ground.visible, glm::mix(ground.albedo, snow_albedo, whitened * ground.snow)};
}

}  // namespace virga
