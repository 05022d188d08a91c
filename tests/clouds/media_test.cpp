// Whole frames against closed forms: what clouds and fog do to light.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

float transmittance(const Scene& scene, DebugView view) {
    return render_final(scene, {9, 9}, view).centre().r;
}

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
