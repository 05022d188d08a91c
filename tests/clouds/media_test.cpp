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

}  // namespace
}  // namespace virga::test
