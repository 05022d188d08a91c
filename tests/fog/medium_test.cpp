// Whole frames against closed forms: what fog does to light.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

Scene even_fog() {
    return scene_with(
        "", {"terrain.enabled=false", "clouds.enabled=false", "camera={position=[0,100,0], pitch=-90, fov=10}",
             "fog={mean_free_path=200, base_height=500, max_height=600, noise=0}"});
}

TEST(Fog, EvenFogObeysBeerLambert) {
    for (const float altitude : {3.0F, 100.0F, 450.0F}) {
        Scene scene = even_fog();
        scene.camera.position.y = altitude;
        EXPECT_NEAR(transmittance(scene, DebugView::fog_transmittance), std::exp(-altitude / 200), 0.004) << altitude;
    }
}

TEST(Fog, HeightFogMatchesItsClosedFormWithinAndBeyondTheRange) {
    for (const float range : {50.0F, 8000.0F}) {
        Scene scene = even_fog();
        set(scene, "fog.range", range);
        scene.fog.mean_free_path = 500;
        scene.fog.max_height = 1500;
        scene.camera.pitch = 90;
        const double scale_height = 1000 / std::log(1000.0);
        EXPECT_NEAR(transmittance(scene, DebugView::fog_transmittance), std::exp(-(400 + scale_height) / 500), 0.004);
    }
}

TEST(Fog, AVolumeBlendsInEachMode) {
    const std::vector<std::pair<std::string, double>> extinctions{{"overwrite", 1 / 40.0},
                                                                  {"add", 1 / 200.0 + 1 / 40.0},
                                                                  {"min", 1 / 200.0},
                                                                  {"max", 1 / 40.0},
                                                                  {"multiply", 1 / 200.0 / 40}};
    for (const auto& [blend, extinction] : extinctions) {
        Scene scene = even_fog();
        scene.fog.volumes = {{.position = {0, 50, 0}, .size = {60, 20, 60}, .mean_free_path = 40, .edge_fade = 0}};
        set(scene, "fog.volumes.0.blend", blend);
        EXPECT_NEAR(transmittance(scene, DebugView::fog_transmittance), std::exp(-80 / 200.0 - 20 * extinction), 0.01)
            << blend;
    }
}

}  // namespace
}  // namespace virga::test
