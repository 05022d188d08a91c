#include "render/world/ground_cover.hpp"

#include <glm/common.hpp>

#include "render/frame/falling.hpp"

namespace virga {

gl::Inputs cover_inputs(const Frame& frame) {
    constexpr double ring_life_s = 0.6;
    constexpr double longest_cycle = 256;
    const Scene& scene = frame.scene;
    const double life_s = period_in_loop(scene, ring_life_s);
    const double cycle = scene.loop > 0 ? std::round(scene.loop / life_s) : longest_cycle;
    const double clock = glm::mod(frame.drift.time / life_s, cycle);
    return {{gl::block(glsl::CoverUniforms{scene.ground, glm::mod(frame.view.ground_position(), glsl::ring_tile_m),
                                           static_cast<float>(clock), static_cast<float>(cycle)})},
            {{"WET", gl::Toggle{scene.ground.wetness > 0}},
             {"SNOWY", gl::Toggle{scene.ground.snow > 0}},
             {"RAIN_RINGS", gl::Toggle{may_reach_camera(scene, frame.assets, PrecipitationKind::rain)}}}};
}

}  // namespace virga
