// What shades the clouds and the rain, and how that follows the sun.
#include <gtest/gtest.h>

#include "tests/support/judged_sky.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

double mean_difference(const Picture& a, const Picture& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) sum += std::abs(a.pixels[i].g - b.pixels.at(i).g);
    return sum / static_cast<double>(a.pixels.size());
}

TEST(CloudLight, ShadowsOnTheGroundGlideUnderAMovingSun) {
    Scene scene =
        sky_only({"camera={position=[0,900,0], pitch=-35, fov=40}", "sun.azimuth=250", "wind.speed=0",
                  "clouds.evolution=0", "clouds.layers.0={coverage=0.4, seed=3, lifetime=0}", "exposure.mode=manual"});
    renderer().realtime_mode().forget_history();
    std::vector<double> changes;
    Picture before;
    for (int frame = -4; frame < 36; ++frame) {
        scene.sun.elevation = 35 - 0.05F * static_cast<float>(frame);
        Shot shot = shot_of(scene, 0, {64, 36});
        shot.is_jittered = false;
        renderer().realtime_mode().draw(shot, 1.0F / 30);
        const Picture now = Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2());
        if (frame >= 0) changes.push_back(mean_difference(now, before));
        before = now;
    }
    std::ranges::sort(changes);
    EXPECT_LT(changes.back(), 1.5 * changes.at(changes.size() / 2));
}

TEST(CloudLight, ARidgeHidesTheSunFromACloudInTheTracerToo) {
    // A wall 3 km high along the map's northern edge, 6 km from the cloud.
    constexpr std::size_t side = 32;
    const Folder folder;
    folder.write("wall.pgm", "P5 32 32 255\n" + std::string(4 * side, '\xFF') + std::string((side - 4) * side, '\0'));
    Scene scene = scene_with("", {"atmosphere.enabled=false", "fog.enabled=false", "sun={azimuth=0, elevation=12}",
                                  "terrain={height=10, heightmap_width=16000, heightmap_range=[0,3000]}",
                                  "camera={position=[3000,900,0], heading=270, pitch=0, fov=3}",
                                  "clouds.layers.0={coverage=0, base=600, thickness=700}",
                                  "clouds.placed.0={position=[0,900,0], size=[1200,600,1200]}"});
    const auto lights = [&] {
        return glm::vec2(luminance(render_final(scene, {8, 8}).mean()),
                         luminance(trace_sky(renderer(), scene, {8, 8}, 8).mean()));
    };
    const glm::vec2 in_the_open = lights();
    scene.terrain.heightmap = (folder / "wall.pgm").string();
    const glm::vec2 shaded = lights();
    // With no air there is no skylight, so all that is left comes from sunlit ground far away.
    EXPECT_LT(shaded.x, 0.05F * in_the_open.x);
    EXPECT_LT(shaded.y, 0.05F * in_the_open.y);
}

TEST(CloudLight, SunlitRainIsAsItIsWithFourTimesTheSteps) {
    Scene scene = scene_with(
        "rainbow", {"terrain.enabled=false", "fog.enabled=false", "optics.rainbow=0", "clouds.layers.0.seed=9"});
    const Picture usual = render_final(scene, {48, 27}, DebugView::cloud_light, 8);
    scene.quality.cloud_steps = 4;
    const Picture fine = render_final(scene, {48, 27}, DebugView::cloud_light, 8);
    EXPECT_LT(mean_difference(usual, fine), 0.02 * fine.mean().g);
}

}  // namespace
}  // namespace virga::test
