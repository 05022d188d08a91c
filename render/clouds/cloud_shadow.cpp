#include "render/clouds/cloud_shadow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr int bands_per_map = 32;
/// Of the peak extinction; see ShadowFrame.
constexpr float thinnest_share = 0.15F;
/// In a time-lapse it is drawn faster, so that no shadow jumps when the next map takes over.
constexpr double lives_per_map = 0.004;
/// Half of a map's texels lie within this distance of a camera near the ground.
constexpr float fine_radius_m = 14e3F;
/// The centre moves in steps, so that most new maps sample the clouds just as the last did.
constexpr double centre_step_m = 2000;

}  // namespace

void CloudShadow::update(gl::PassRunner& runner, const Frame& frame, const MediaSet& set) {
    const int size = frame.scene.quality.shadow_size;
    const auto draw = [&](gl::Texture& map, const Placement& placement, std::optional<glm::ivec2> rows) {
        gl::Bindings values{{"map_size", static_cast<float>(size)}};
        bind_placement(values, "frame", placement, frame, set);
        runner.run({.name = "clouds.shadow",
                    .shader = "clouds/shadow_map.frag",
                    .reads = {&frame.inputs, &set.inputs},
                    .values = values,
                    .defines = {{"SHADOW_MAPS", 0}},
                    .writes = {{"line", &map.resize(glm::ivec2(size))}},
                    .rows = rows});
    };

    const double share = std::max(frame.lived(set.chief().form->index) / lives_per_map, 1.0 / bands_per_map);
    const Placement wanted = place(frame, set);
    const bool left_behind = glm::distance(wanted.centre, shown_placement_.centre) > wanted.scale.x / 2;
    if (frame.history_trust < 1 || left_behind || share >= 1) {
        shown_placement_ = wanted;
        next_rows_done_ = 0;
        draw(shown_, shown_placement_, std::nullopt);
        return;
    }
    if (share <= 1.0 / bands_per_map && !frame.is_shadows_turn()) return;
    if (next_rows_done_ == 0) next_placement_ = wanted;
    const int end = std::min(next_rows_done_ + static_cast<int>(size * share), size);
    draw(next_, next_placement_, glm::ivec2(next_rows_done_, end));
    next_rows_done_ = end % size;
    if (end == size) {
        std::swap(shown_, next_);
        shown_placement_ = next_placement_;
    }
}

void CloudShadow::bind(gl::Bindings& values, std::size_t slot, const Frame& frame, const MediaSet& set) const {
    values[fmt::format("shadow_maps[{}]", slot)] = &shown_;
    bind_placement(values, fmt::format("shadow_frames[{}]", slot), shown_placement_, frame, set);
}

CloudShadow::Placement CloudShadow::place(const Frame& frame, const MediaSet& set) {
    const glm::dvec2 camera = frame.view.ground_position() - set.chief().drift_m;
    const glm::dvec2 centre = glm::round(camera / centre_step_m) * centre_step_m;
    const auto altitude = static_cast<float>(std::round(frame.view.position.y / centre_step_m) * centre_step_m);
    const float across = fine_radius_m + 1.5F * altitude;

    // Seen from a low light the layer is foreshortened, and the map's rows close up to match.
    const SkyAngles light = frame.lighting.key_angles;
    const float elevation = glm::radians(light.elevation);
    const float up = across * std::abs(std::sin(elevation)) + 0.5F * set.top_m * std::cos(elevation) + 100;
    return {.centre = {centre.x, 0.8F * set.chief().bottom_m, centre.y},
            .basis = basis_from(light.azimuth + 180, -light.elevation, 0),
            .scale = {across, up}};
}

void CloudShadow::bind_placement(gl::Bindings& values, const std::string& name, const Placement& placement,
                                 const Frame& frame, const MediaSet& set) {
    const glm::dvec2 drift = set.chief().drift_m;
    values[name + ".centre"] = frame.view.to_local(placement.centre + glm::dvec3(drift.x, 0, drift.y));
    values[name + ".basis"] = placement.basis;
    values[name + ".thinnest"] = thinnest_share * 1000 * set.chief().peak_extinction + 1e-6F;
    values[name + ".scale"] = placement.scale;
}

}  // namespace virga
