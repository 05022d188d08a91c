// Whole frames against closed forms: what clouds do to light.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/gpu.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

Scene slab() {
    return scene_with("", {"terrain.enabled=false", "fog.enabled=false", "camera.fov=1",
                           "clouds.layers.0={type='uniform', base=1000, thickness=200, extinction=0.005}"});
}

TEST(Slab, ObeysBeerLambertFromBelowInsideAndAbove) {
    struct Case {
        float altitude, pitch, metres_of_cloud;
    };
    for (const Case view : {Case{10, 90, 200}, Case{900, 30, 400}, Case{1050, 90, 150}, Case{1050, -90, 50},
                            Case{1500, -90, 200}, Case{90000, -90, 200}, Case{1500, 45, 0}, Case{900, -45, 0}}) {
        Scene scene = slab();
        scene.camera.position.y = view.altitude;
        scene.camera.pitch = view.pitch;
        EXPECT_NEAR(transmittance(scene, DebugView::cloud_transmittance), std::exp(-0.005 * view.metres_of_cloud),
                    0.003)
            << "from " << view.altitude << " m at " << view.pitch << " degrees";
    }
}

TEST(Slab, StopsAtTheSceneAndMultipliesWithAnother) {
    Scene scene = slab();
    scene.camera = {.position = {0, 1500, 0}, .pitch = -90, .fov = 1};
    scene.clouds.layers.push_back(scene.clouds.layers[0]);
    scene.clouds.layers[1].base = 600;
    scene.water = {.enabled = true, .level = 750};
    EXPECT_NEAR(transmittance(scene, DebugView::cloud_transmittance), std::exp(-0.005 * (200 + 50)), 0.003);
}

// 520x260 rays are four batches. Two strata make each read the right part of the lower one's picture.
TEST(March, BatchesOfRaysMakeOnePicture) {
    const Scene scene = sky_only({"camera={pitch=35, fov=40}", "clouds.layers.0.coverage=0.4",
                                  "clouds.layers.1={type='uniform', base=6000, thickness=200, extinction=0.002}"});
    const Picture whole = render_final(scene, {260, 130}, DebugView::cloud_light);
    const Picture batched = render_final(scene, {520, 260}, DebugView::cloud_light);
    double difference = 0;
    for (int y = 0; y < whole.size.y; ++y) {
        for (int x = 0; x < whole.size.x; ++x) {
            const glm::vec3 mean = (batched.at(2 * x, 2 * y) + batched.at(2 * x + 1, 2 * y + 1)) / 2.0F;
            difference += std::abs(mean.g - whole.at(x, y).g) / static_cast<double>(whole.pixels.size());
        }
    }
    EXPECT_LT(difference, 0.05 * whole.mean().g);
}

TEST(Scud, LiesBetweenItsLevelsUnderTheBase) {
    // Level rays, which a wall of props stops before the planet's curve lifts them.
    const auto opacity = [](float scud, float altitude) {
        const Scene scene = sky_only(
            {fmt::format("camera={{position=[0,{},0], heading=0, pitch=0, fov=1}}", altitude),
             fmt::format("clouds.layers.0={{type='stratus', coverage=1, base=2000, thickness=400, scud={}}}", scud),
             "props.0={position=[0,1500,-8000], size=[9000,3000,10]}"});
        return 1 - render_final(scene, {96, 2}, DebugView::cloud_transmittance).mean().g;
    };
    EXPECT_GT(opacity(1, 1550), 0.5F);
    EXPECT_LT(opacity(0, 1550), 0.001F);
    EXPECT_LT(opacity(1, 1100), 0.001F);
}

}  // namespace
}  // namespace virga::test
