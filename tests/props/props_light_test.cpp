// The sky's light among props, and lamps' bulbs.
#include <gtest/gtest.h>

#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

Scene bare_planet(std::vector<std::string> assignments) {
    assignments.insert(assignments.begin(), {"terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false"});
    return scene_with("", assignments);
}

/// Thin white walls, 5 m wide and deep and 3 m high, with the camera just inside its open side.
Scene shelter(float heading) {
    Scene scene = bare_planet({"camera={pitch=0, fov=60}", "sun={elevation=65, azimuth=10}"});
    const glm::mat3 basis = basis_from(heading, 0, 0);
    for (const auto& [position, size] : {std::pair{glm::vec3(0, 3, 0), glm::vec3(5, 0.01F, 5)},
                                         {{0, 0, 0}, {5, 0.01F, 5}},
                                         {{0, 1.5F, -2.5F}, {5, 3, 0.01F}},
                                         {{2.5F, 1.5F, 0}, {0.01F, 3, 5}},
                                         {{-2.5F, 1.5F, 0}, {0.01F, 3, 5}}})
        scene.props.push_back(
            {.position = basis * position, .size = size, .rotation = {heading, 0, 0}, .albedo = glm::vec3(0.8F)});
    scene.camera.position = basis * glm::vec3(0, 1.5F, 2.4F);
    scene.camera.heading = heading;
    return scene;
}

TEST(Shade, UnderARoofIsLitByTheSkyAndHasNoBrightSeams) {
    for (const float heading : {0.0F, 50.0F, 315.0F}) {
        const Scene scene = shelter(heading);
        const glm::ivec2 size(80, 72);
        for (const Picture& picture :
             {render_final(scene, size, DebugView::beauty, 2), linear_realtime(scene, size, 4)}) {
            const auto [darkest, brightest] =
                std::ranges::minmax(picture.pixels, {}, [](glm::vec4 pixel) { return pixel.g; });
            EXPECT_GT(darkest.g, 0.15F * picture.mean().g) << heading;
            EXPECT_LT(brightest.g, 3 * picture.mean().g) << heading;
            // White in the sun has about 25,000 cd/m2.
            EXPECT_GT(picture.mean().g, 300) << heading;
            EXPECT_LT(picture.mean().g, 5000) << heading;
        }
    }
}

TEST(Bulbs, KeepTheirLightAtAnyDistanceAndPlaceInAPixel) {
    constexpr glm::ivec2 size(48);
    Scene scene =
        bare_planet({"sun.illuminance=0", "moon.enabled=false", "stars.brightness=0", "atmosphere.enabled=false",
                     "camera={position=[0,100,0], pitch=0, fov=4}", "lamps.0={intensity=200, radius=0.5, range=1}"});
    const double pixel_angle = 2 * std::tan(glm::radians(2.0)) / size.y;
    for (const float range_m : {60.0F, 150.0F, 220.0F, 450.0F, 5000.0F}) {
        scene.lamps[0].position = {0, 100, -range_m};
        scene.camera.heading += 0.031F;
        for (const Picture& picture :
             {render_final(scene, size, DebugView::beauty, 4), linear_realtime(scene, size, 1)}) {
            const double lux = picture.mean().g * size.x * size.y * pixel_angle * pixel_angle;
            EXPECT_NEAR(lux * range_m * range_m / 200, 1, 0.1) << range_m;
        }
    }
    scene.props = {{.position = {0, 100, -50}, .size = {20, 20, 1}}};
    EXPECT_EQ(render_final(scene, size).mean().g, 0);
}

}  // namespace
}  // namespace virga::test
