#include "render/clouds/shadow/cloud_shadows.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr double least_row_share = 1.0 / 64;
/// Of the peak extinction; see ShadowFrame.
constexpr float thinnest_share = 0.15F;
/// In a time-lapse it is drawn faster, so that no shadow jumps when the next map takes over.
constexpr double lives_per_map = 0.004;
/// Half of a map's texels lie within this distance of a camera near the ground.
constexpr float fine_radius_m = 14e3F;
/// The centre moves in steps, so that most new maps sample the clouds just as the last did.
constexpr double centre_step_m = 2000;
constexpr float step_growth = 0.03F;
/// Under a low light, long steps may miss a far cloud altogether.
constexpr float final_step_share = 0.25F;

/// Such media get a map that just fits them.
bool is_compact(const MediaSet& set) {
    const std::optional<Bounds> bounds = set.bounds();
    return bounds && glm::length(bounds->size()) < 2 * fine_radius_m;
}

}  // namespace

gl::Inputs CloudShadows::update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> sets) {
    gl::Inputs inputs{{}, {{"SHADOW_MAPS", static_cast<int>(sets.size())}}};
    glsl::CloudShadowUniforms uniforms;
    if (sets.empty()) return {{gl::block(uniforms)}, inputs.defines};
    const int size = frame.scene.quality.shadow_size / frame.light_refresh.divisor;
    if (const glm::ivec3 column(size, size * static_cast<int>(sets.size()), 1); shown_.size() != column) {
        shown_.resize(glm::ivec2(column));
        maps_.clear();
        maps_.resize(sets.size());
    }
    gl::Signature contents;
    for (std::size_t i = 0; i < sets.size(); ++i) {
        Map& map = maps_[i];
        if (draw_more(runner, frame, sets[i], map)) {
            if (std::exchange(map.shown, map.next.contents()) != map.next.contents())
                shown_.paste(map.next, {0, size * static_cast<int>(i)});
            map.shown_placement = map.next_placement;
        }
        contents.add(map.shown);
        uniforms.shadow_frames.at(i) = shadow_frame(map.shown_placement, frame, sets[i]);
    }
    shown_.set_contents(contents);
    inputs.values = {gl::block(uniforms), {"shadow_maps", &shown_}};
    return inputs;
}

bool CloudShadows::draw_more(gl::PassRunner& runner, const Frame& frame, const MediaSet& set, Map& map) {
    const int size = frame.scene.quality.shadow_size / frame.light_refresh.divisor;
    const Placement wanted = place(frame, set);
    const bool left_behind =
        map.shown == gl::Signature{} || glm::distance(wanted.centre, map.shown_placement.centre) > wanted.scale.x / 2;
    const double share = left_behind ? 1 : std::max(set.dominant().lived / lives_per_map, double{frame.shadow_share()});
    if (share <= least_row_share && !frame.is_shadows_turn()) return false;
    if (share >= 1 || map.next.is_between_sweeps()) map.next_placement = wanted;

    runner.run({.name = "clouds.shadow",
                .shader = "clouds/shadow/shadow_map.frag",
                .reads = {&frame.inputs, &set.inputs},
                .values = {gl::block(glsl::ShadowMapUniforms{.frame = shadow_frame(map.next_placement, frame, set),
                                                             .map_size = static_cast<float>(size),
                                                             .growth = is_compact(set) ? 0 : step_growth,
                                                             .step_share = frame.realtime ? 1 : final_step_share})},
                .writes = {{"line", &map.next.resize(glm::ivec2(size))}},
                .row_share = std::max(share, least_row_share)});
    return map.next.is_between_sweeps();
}

CloudShadows::Placement CloudShadows::place(const Frame& frame, const MediaSet& set) {
    const SkyAngles light = frame.lighting.key_angles;
    const glm::mat3 basis = basis_from(light.azimuth + 180, -light.elevation, 0);
    if (const std::optional<Bounds> bounds = set.bounds(); bounds && is_compact(set)) {
        const glm::dvec2 outline(bounds->transformed(glm::dmat3(glm::transpose(basis))).size());
        // The planet curves away under far media.
        const glm::dvec2 away =
            glm::dvec2(bounds->centre().x, bounds->centre().z) + set.dominant().drift_m - frame.view.ground_position();
        return {bounds->centre() - glm::dvec3(0, glm::dot(away, away) / (2 * planet_radius_m), 0), basis,
                outline / 2.0};
    }
    const glm::dvec2 camera = frame.view.ground_position() - set.dominant().drift_m;
    const glm::dvec2 centre = glm::round(camera / centre_step_m) * centre_step_m;
    const auto altitude = static_cast<float>(std::round(frame.view.position.y / centre_step_m) * centre_step_m);
    const float across = fine_radius_m + 1.5F * altitude;

    // Seen from a low light the layer is foreshortened, and the map's rows close up to match.
    const float elevation = glm::radians(light.elevation);
    const float curved_away = std::min(across * across / (2 * static_cast<float>(planet_radius_m)), across);
    const float up =
        across * std::abs(std::sin(elevation)) + (0.5F * set.top_m + curved_away) * std::cos(elevation) + 100;
    return {.centre = {centre.x, 0.8F * set.dominant().bottom_m, centre.y}, .basis = basis, .scale = {across, up}};
}

glsl::ShadowFrame CloudShadows::shadow_frame(const Placement& placement, const Frame& frame, const MediaSet& set) {
    const glm::dvec2 drift = set.dominant().drift_m;
    return {.basis = placement.basis,
            .centre = frame.view.to_local(placement.centre + glm::dvec3(drift.x, 0, drift.y)),
            .scale = placement.scale,
            .thinnest = thinnest_share * 1000 * set.dominant().peak_extinction + 1e-6F,
            .shell = {set.bottom_m, set.top_m}};
}

}  // namespace virga
