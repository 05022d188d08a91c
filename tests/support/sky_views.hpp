// Looking at clouds alone, or at none.
#pragma once

#include <glm/trigonometric.hpp>

#include "tests/support/gpu.hpp"

namespace virga::test {

inline Scene plain_land() {
    return scene_with("", {"clouds.enabled=false", "terrain.enabled=false", "exposure.mode=manual"});
}

/// In the middle of a view of it.
inline float transmittance(const Scene& scene, DebugView view) {
    return render_final(scene, {9, 9}, view).centre().r;
}

inline Scene sky_only(std::vector<std::string> assignments = {}) {
    assignments.insert(assignments.begin(), {"terrain.enabled=false", "fog.enabled=false"});
    return scene_with("", assignments);
}

/// The clouds' transmittance. North is up, and the picture is `width_m` wide.
inline Picture from_above(Scene scene, float width_m, double time = 0) {
    constexpr float altitude = 300e3F;
    scene.camera = {
        .position = {0, altitude, 0}, .pitch = -90, .fov = glm::degrees(2 * std::atan(width_m / 2 / altitude))};
    // Transmittance needs no light.
    scene.quality.light_cells = 24;
    scene.quality.shadow_size = 128;
    return render_final(scene, {96, 96}, DebugView::cloud_transmittance, 1, time);
}

/// Pearson's, of the red channels.
inline double correlation(const Picture& a, const Picture& b) {
    const glm::dvec2 mean(a.mean().r, b.mean().r);
    glm::dvec3 sums(0);
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        const glm::dvec2 off = glm::dvec2(a.pixels[i].r, b.pixels.at(i).r) - mean;
        sums += glm::dvec3(off * off, off.x * off.y);
    }
    return sums.z / std::sqrt(sums.x * sums.y);
}

}  // namespace virga::test
