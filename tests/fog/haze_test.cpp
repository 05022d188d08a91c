// Haze and fog are one medium along a ray, in every mode.
#include <gtest/gtest.h>

#include <glm/trigonometric.hpp>

#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 narrow_view{25, 25};

/// An opaque sea of fog that scatters nothing, with its top at 300 m, from 600 m over it.
Scene sea_under_haze(float dip_deg) {
    Scene scene =
        scene_with("", {"terrain.enabled=false", "clouds.enabled=false", "moon.enabled=false",
                        "atmosphere={aerosol_optical_depth=0.3, ozone=0}", "camera={position=[0,900,0], fov=1}",
                        "fog={mean_free_path=5, base_height=300, max_height=300, noise=0, albedo=[0,0,0]}"});
    scene.camera.pitch = -dip_deg;
    return scene;
}

std::array<float, 3> in_each_mode(const Scene& scene) {
    const float realtime = linear_realtime(scene, narrow_view, 2).centre().g;
    const float marched = render_final(scene, narrow_view).centre().g;
    renderer().reference_mode().draw(shot_of(scene, 0, narrow_view), 2, 0);
    return {realtime, marched,
            Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2()).centre().g};
}

TEST(FogUnderHaze, IsDimmedAsBeerAndLambertSay) {
    for (const float dip_deg : {3.0F, 8.0F, 40.0F}) {
        Scene scene = sea_under_haze(dip_deg);
        scene.sun.illuminance = scene.stars.brightness = 0;
        scene.fog.emission = glm::vec3(1);
        const auto column = [](double height_m) { return std::exp(-300 / height_m) - std::exp(-900 / height_m); };
        const double optical_depth =
            (0.3 * column(1200) + 13.558e-6 * 8000 * column(8000)) / std::sin(glm::radians(dip_deg));
        for (const float seen : in_each_mode(scene)) EXPECT_NEAR(-std::log(seen) / optical_depth, 1, 0.08) << dip_deg;
    }
}

TEST(FogUnderHaze, ShowsAsMuchOfItAsBlackGroundDoes) {
    for (const float dip_deg : {1.5F, 8.0F, 40.0F}) {
        const Scene scene = sea_under_haze(dip_deg);
        Scene floor = scene;
        floor.fog.enabled = false;
        const float ahead_m = 600 / std::tan(glm::radians(dip_deg));
        floor.props = {{.position = {0, 299, -ahead_m}, .size = {ahead_m, 2, ahead_m}, .albedo = glm::vec3(0)}};
        const float expected = render_final(floor, narrow_view).centre().g;
        for (const float seen : in_each_mode(scene)) EXPECT_NEAR(seen / expected, 1, 0.06) << dip_deg;
    }
}

}  // namespace
}  // namespace virga::test
