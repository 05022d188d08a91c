// The towers of congestus and cumulonimbus layers.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/cloud_solid.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

/// Counts the pieces of at least so many voxels that do not come down to the lowest layers of the cube.
int floating_pieces(const CloudSolid& solid, std::size_t least_voxels) {
    constexpr int base_voxels = 4;
    return static_cast<int>(std::ranges::count_if(solid.pieces(), [&](const std::vector<glm::ivec3>& piece) {
        const auto is_at_side = [](glm::ivec3 at) {
            return std::min(at.x, at.z) == 0 || std::max(at.x, at.z) == CloudSolid::side - 1;
        };
        return piece.size() >= least_voxels &&
               std::ranges::none_of(piece, [&](glm::ivec3 at) { return at.y < base_voxels || is_at_side(at); });
    }));
}

TEST(Towers, NoLobeFloatsFreeOfThem) {
    constexpr double width_m = 7200;
    constexpr std::size_t lobe_voxels = 8;  // It is 300 m wide.
    Scene scene = sky_only({"clouds.layers.0={type='congestus', base=1500, thickness=5500, coverage=0.3, layering=0}"});
    double volume = 0;
    int floating = 0;
    for (int& seed = scene.clouds.layers[0].seed; seed <= 8; ++seed) {
        for (int east = 0; east < 6; ++east) {
            const CloudSolid solid(scene, {east * width_m, 1500 + width_m / 2, 0}, width_m);
            volume += solid.volume();
            floating += floating_pieces(solid, lobe_voxels);
        }
    }
    EXPECT_GT(volume, 2e5);
    EXPECT_EQ(floating, 0);
}

// The picture is 1,400 km wide. A front may raise a stray heap in it, but no field of turrets.
TEST(Towers, LeaveAnEmptyLayerClearUnderTheStrongestFronts) {
    const Scene scene = scene_with(
        "cumulus", {"clouds.layers.0={type='congestus', thickness=5000, coverage=0, fronts=1}", "terrain.enabled=false",
                    "camera={position=[0,900000,0], pitch=-90, fov=70}", "quality={light_cells=24, shadow_size=128}"});
    EXPECT_GT(render_final(scene, {96, 96}, DebugView::cloud_transmittance, 1).mean().r, 0.9999F);
}

TEST(Towers, RiseAndSinkWithNoJump) {
    Scene scene = sky_only(
        {"wind.speed=0", "clouds.layers.0={type='congestus', base=1500, thickness=5500, coverage=0.5, lifetime=1500}"});
    const auto at = [&](double time) { return CloudSolid(scene, {0, 6000, 0}, 9000, time); };
    CloudSolid last = at(300);
    for (int time = 305; time <= 360; time += 5) {
        const CloudSolid next = at(time);
        EXPECT_GT(next.overlap(last.filled), 0.9) << time << " s";
        last = next;
    }
    EXPECT_LT(at(1500).overlap(last.filled), 0.6);
}

}  // namespace
}  // namespace virga::test
