// The fog's path tracer against exact values, and real time against it.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numbers>

#include "tests/support/fog_scenes.hpp"

namespace virga::test {
namespace {

/// A level sheet of fog over black ground, in a vacuum, seen from straight above.
Scene fog_sheet(float optical_depth) {
    Scene scene =
        scene_with("", {"terrain.enabled=false", "clouds.enabled=false", "atmosphere.enabled=false",
                        "moon.enabled=false", "ground.albedo=[0,0,0]", "sun={elevation=60, illuminance=1}",
                        "camera={position=[0,300,0], pitch=-90, fov=1}",
                        "fog={base_height=100, max_height=0, albedo=[1,1,1], noise=0, phase='isotropic', range=400}"});
    scene.fog.mean_free_path = 100 / optical_depth;
    return scene;
}

Picture traced_fog(const Scene& scene, int paths) {
    renderer().reference_mode().draw(Shot::of(scene, 0, {32, 32}, DebugView::fog_light), paths, 0);
    return Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2());
}

TEST(FogTracer, MatchesChandrasekharsHalfSpace) {
    // I = (albedo / 4 pi) mu0 / (mu + mu0) H(mu) H(mu0). For albedo 0.9, H(1) = 1.8501 and H(0.5) = 1.5560
    // (Chandrasekhar 1960, table XI).
    Scene scene = fog_sheet(20);
    scene.fog.albedo = glm::vec3(0.9F);
    scene.sun.elevation = 30;
    EXPECT_NEAR(traced_fog(scene, 32).mean().g / (0.9 / (4 * std::numbers::pi) / 3 * 1.8501 * 1.5560), 1, 0.025);
}

TEST(FogTracer, MatchesALampsGlowInThinFog) {
    Scene scene = fog_sheet(0.002F);
    scene.sun.illuminance = scene.stars.brightness = 0;
    scene.lamps = {{.position = {20, 50, 0}, .intensity = 1e6F, .range = 1000}};
    const double glow = 1e6 * 2e-5 / (4 * std::numbers::pi) * 2 * std::atan(50.0 / 20) / 20;
    EXPECT_NEAR(traced_fog(scene, 8).mean().g / glow, 1, 0.025);
}

TEST(FinalFog, KeepsAnEdgeAsSharpAsAPixel) {
    Scene scene = fog_sheet(1e-4F);
    scene.camera.fov = 10;
    scene.fog.volumes = {{.position = {100, 50, 0}, .size = {200, 20, 200}, .mean_free_path = 20, .edge_fade = 0}};
    const Picture picture = render_final(scene, {40, 8}, DebugView::fog_transmittance);
    EXPECT_NEAR(picture.at(19, 4).g, 1, 0.01);
    EXPECT_NEAR(picture.at(20, 4).g, std::exp(-1), 0.01);
}

TEST(RealTimeFog, IsNearTheTracerOnFiveKindsThatItWasTunedOn) {
    double sum = 0;
    for (int number = 1; number < fog_kinds; ++number) sum += std::abs(fog_error(fog_case(number).scene, {32, 18}, 16));
    EXPECT_LT(sum / (fog_kinds - 1), 0.1);
}

TEST(RealTimeFog, IsNearTheTracerOnAHeldOutSceneOfEachKind) {
    constexpr std::array<double, fog_kinds> most_errors{0.09, 0.14, 0.15, 0.11, 0.11, 0.06};
    for (int kind = 0; kind < fog_kinds; ++kind) {
        const FogCase own = fog_case(first_held_out_fog + kind);
        const double error = fog_error(own.scene, {32, 18}, 16);
        EXPECT_NEAR(error, 0, most_errors.at(static_cast<std::size_t>(kind))) << own.kind;
        fmt::print("{}: {:+.1f}%\n", own.kind, 100 * error);
    }
}

TEST(Accuracy, FogOnOtherScenes) {
    constexpr int count = 8 * fog_kinds;
    int misses = 0;
    double sum = 0;
    for (int number = first_held_out_fog; number < first_held_out_fog + count; ++number) {
        const double error = fog_error(fog_case(number).scene, {32, 18}, 48);
        EXPECT_NEAR(error, 0, 0.23) << number;
        misses += std::abs(error) > 0.15 ? 1 : 0;
        sum += std::abs(error);
    }
    EXPECT_LT(sum / count, 0.06);
    EXPECT_LE(misses, 1) << "the aim is 15% on all";
}

TEST(Accuracy, FogInOtherBanks) {
    constexpr int count = 50 * fog_kinds;
    int near = 0;
    for (int number = first_held_out_fog; number < first_held_out_fog + count; ++number)
        near += std::abs(fog_error(scattered_fog_case(number).scene, {32, 18}, 48)) <= 0.15 ? 1 : 0;
    EXPECT_GE(near, 0.93 * count);
}

}  // namespace
}  // namespace virga::test
