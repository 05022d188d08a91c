#include "render/precipitation/precipitation.hpp"

#include <algorithm>

#include "render/frame/falling.hpp"
#include "render/world/ground_cover.hpp"

namespace virga {

void Precipitation::update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> groups) {
    inputs_ = {cover_inputs(frame)};
    inputs_.values["falling_at_camera"] = &at_camera_.resize(glm::ivec2(1));
    may_fall_ = {may_reach_camera(frame.scene, frame.assets, PrecipitationKind::rain),
                 may_reach_camera(frame.scene, frame.assets, PrecipitationKind::snow)};
    const bool may_fall = may_fall_[0] || may_fall_[1];

    gl::Blend blend = gl::Blend::none;
    for (const MediaSet& group : groups) {
        const gl::Pass pass{.name = "drops.at_camera",
                            .shader = "precipitation/at_camera.frag",
                            .reads = {&frame.inputs, &group.inputs},
                            .writes = {{"falling", &at_camera_}},
                            .blend = blend};
        if (std::ranges::none_of(group.media, &Medium::is_rain)) {
            runner.expect_likely(pass);
            continue;
        }
        may_fall ? runner.run(pass) : runner.expect(pass);
        blend = gl::Blend::over;
    }
    if (!may_fall) steady_frames_ = 0;
    if (may_fall && is_known_dry(frame)) may_fall_ = {};
}

bool Precipitation::is_known_dry(const Frame& frame) {
    // The survey looks some way round, and is a few frames old.
    constexpr int frames_late = 4;
    constexpr double longest_move_m = 30;
    double moved_m = glm::distance(frame.view.position, frame.history.view.position);
    for (std::size_t i = 0; i < frame.scene.clouds.layers.size(); ++i) moved_m += glm::length(frame.moved_m(i));
    const bool is_steady =
        frame.realtime && frame.history.trust == 1 && frame.edits.pace == 0 && moved_m < longest_move_m;
    steady_frames_ = is_steady ? std::min(steady_frames_ + 1, frames_late) : 0;
    if (!is_steady) return false;
    const std::vector<glm::vec4>& found = survey_.of(at_camera_);
    return steady_frames_ == frames_late && !found.empty() && found.front().b == 0;
}

}  // namespace virga
