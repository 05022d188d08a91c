#include "render/planar_reflection.hpp"

#include <algorithm>
#include <glm/common.hpp>

namespace virga {
namespace {

/// As tangents: how far ripples turn a ray, across and up, with the highest waves.
constexpr glm::vec2 ripple_reach{0.1F, 0.4F};
/// Of the picture's width and height. Only what is below the horizon is drawn, so fewer rows will do.
constexpr glm::vec2 realtime_scale{0.5F, 0.3F};
constexpr glm::vec2 final_scale{1, 0.75F};
/// From higher than this the water is not flat, and nothing near it can be seen in it.
constexpr double deepest_m = 10e3;

/// The part of the camera's view that is below the horizon, with a rim for the ripples; nothing if there is none.
std::optional<View> mirrored_view(const Frame& frame) {
    constexpr float rim = 1.02F;
    constexpr float above_horizon = 0.004F;
    const Water& water = frame.scene.water;
    View view = frame.view;
    if (!water.enabled || view.position.y <= water.level) return std::nullopt;

    const glm::vec3 rises(view.basis[0].y, view.basis[1].y, -view.basis[2].y);
    const auto lowest = [&](glm::vec2 half) {
        return glm::dot(rises, glm::vec3(view.shift, 1)) - glm::dot(glm::abs(glm::vec2(rises)), half);
    };
    if (lowest(view.tan_half_fov) > above_horizon) return std::nullopt;
    view.tan_half_fov = rim * view.tan_half_fov + water.waves * ripple_reach;
    if (rises.y > 0) {
        const float kept =
            std::clamp((above_horizon - lowest(view.tan_half_fov)) / (2 * rises.y), 1e-6F, view.tan_half_fov.y);
        view.shift.y -= view.tan_half_fov.y - kept;
        view.tan_half_fov.y = kept;
    }
    view.position.y = water.level - std::min(view.position.y - water.level, deepest_m);
    for (int axis = 0; axis < 3; ++axis) view.basis[axis].y *= -1;
    view.size = glm::max(glm::ivec2(glm::vec2(view.size) * (frame.realtime ? realtime_scale : final_scale)), 1);
    if (frame.realtime) view.jitter_px = glm::vec2(0);
    return view;
}

}  // namespace

ReflectionInputs PlanarReflection::draw(gl::PassRunner& runner, const Frame& frame, const SharedResources& shared,
                                        const SpaceInputs& space, const gl::Texture& blue_noise) {
    const std::optional<View> view = frame.wanted.view == DebugView::beauty ? mirrored_view(frame) : std::nullopt;
    const std::optional<View> previous = std::exchange(previous_, frame.realtime ? view : std::nullopt);
    if (!view) return {};

    Frame mirrored = frame;
    mirrored.view = *view;
    mirrored.history.view = frame.history.trust > 0 ? previous.value_or(*view) : *view;
    if (!previous) mirrored.history.trust = 0;
    mirrored.wanted.keeps_layers = false;
    mirrored.wanted.comparison = Comparison::realtime_only;
    mirrored.is_reflection = true;
    mirrored.host = {};
    mirrored.inputs = frame_inputs(mirrored, blue_noise);
    view_.prepare(runner, mirrored, shared);
    view_.draw(runner, mirrored, shared, {.space = space});

    ReflectionInputs inputs;
    inputs.values = {{"reflection_picture", &view_.composite().linear()},
                     {"reflection_distance", &view_.world().distances()}};
    inputs.values.insert(gl::block(glsl::ReflectionUniforms{view->for_shaders()}));
    return inputs;
}

}  // namespace virga
