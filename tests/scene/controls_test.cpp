// Which way the main controls work. That each changes something is in property_test.cpp.
#include <gtest/gtest.h>

#include <glm/geometric.hpp>

#include "app/export/still_job.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 glance{24, 16};

using Measure = float (*)(const Scene&);

template <DebugView View>
float mean_in(const Scene& scene) {
    return luminance(render_final(scene, glance, View).mean());
}

float cloud_cover(const Scene& scene) {
    return -mean_in<DebugView::cloud_transmittance>(scene);
}
float fog_cover(const Scene& scene) {
    return -mean_in<DebugView::fog_transmittance>(scene);
}
float shown(const Scene& scene) {
    return luminance(display_final(scene, glance).mean());
}
float nearness(const Scene& scene) {
    return -mean_in<DebugView::depth>(scene);
}

float blueness(const Scene& scene) {
    const glm::vec3 mean = display_final(scene, glance).mean();
    return mean.b - mean.r;
}

float top_over_bottom(const Scene& scene) {
    const Picture picture = display_final(scene, glance);
    return std::abs(picture.at(12, 15).g - picture.at(12, 0).g);
}

struct Direction {
    std::string less;
    std::string more;
    Measure measure;
    std::string with = "time=0";
};

TEST(Controls, WorkTheWayThatTheirHelpSays) {
    const std::string layer = "clouds.layers.0.";
    const std::string down = "camera={position=[9000,3000,7000], pitch=-90}";
    const std::string night = "sun.elevation=-30";
    constexpr Measure light = mean_in<DebugView::beauty>;
    constexpr Measure cloud_light = mean_in<DebugView::cloud_light>;
    constexpr Measure fog_light = mean_in<DebugView::fog_light>;
    for (const Direction& own : std::vector<Direction>{
             {layer + "coverage=0.2", layer + "coverage=0.5", cloud_cover},
             {layer + "thickness=400", layer + "thickness=2500", cloud_cover},
             {layer + "extinction=0.001", layer + "extinction=0.05", cloud_cover},
             {layer + "albedo=0.7", layer + "albedo=1", cloud_light},
             {layer + "base=1000", layer + "base=4000", mean_in<DebugView::cloud_depth>},
             {"clouds.ambient=0.2", "clouds.ambient=1", cloud_light},
             {"clouds.diffusion=0.2", "clouds.diffusion=1", cloud_light},
             {"clouds.powder=1", "clouds.powder=0", cloud_light},
             {"sun.elevation=3", "sun.elevation=30", light},
             {"sun.illuminance=5e4", "sun.illuminance=1e5", light},
             {"moon.phase=0.3", "moon.phase=1", light, night},
             {"atmosphere.aerosol_optical_depth=0.8", "atmosphere.aerosol_optical_depth=0.02", blueness},
             {"ground.albedo=[0,0,0]", "ground.albedo=[0.8,0.8,0.8]", cloud_light},
             {"terrain.height=500", "terrain.height=2000", nearness, down},
             {"terrain.snow_line=6000", "terrain.snow_line=0", light, down},
             {"fog.mean_free_path=90000", "fog.mean_free_path=20000", fog_cover},
             {"fog.base_height=0", "fog.base_height=600", fog_cover},
             {"fog.max_height=500", "fog.max_height=3000", fog_cover},
             {"fog.albedo=[0.3,0.3,0.3]", "fog.albedo=[1,1,1]", fog_light},
             {"fog.anisotropy=0", "fog.anisotropy=0.8", fog_light, "sun={azimuth=0, elevation=15}"},
             {"exposure.compensation=-1", "exposure.compensation=1", shown},
             {"exposure.ev100=16", "exposure.ev100=14", shown, "exposure.mode=manual"},
             {"post.white_balance=9000", "post.white_balance=4000", blueness},
             {"post.saturation=0.3", "post.saturation=1.5", blueness},
             {"post.contrast=0.6", "post.contrast=1.5", top_over_bottom}}) {
        const auto measured = [&](const std::string& assignment) {
            return own.measure(scene_with("", {"quality={light_cells=24, shadow_size=128}", own.with, assignment}));
        };
        EXPECT_LT(measured(own.less), measured(own.more)) << own.more;
    }
}

TEST(Controls, AutomaticExposureTakesUpMostOfAChangeOfLightAtItsOwnPace) {
    Scene scene = scene_with("", {"clouds.enabled=false", "terrain.enabled=false", "exposure.adaptation=1"});
    display_final(scene, glance);
    const float bright = renderer().output().metered_ev100();
    scene.sun.illuminance /= 16;
    display_final(scene, glance);
    const float dim = renderer().output().metered_ev100();
    EXPECT_NEAR(bright - dim, 3.6, 0.3);

    // A lamp is not a cut, so the eye has a history to adapt from.
    scene =
        scene_with("", {"clouds.enabled=false", "terrain.enabled=false", "exposure.adaptation=1", "sun.elevation=-30",
                        "camera={position=[0,20,0], pitch=-90}", "lamps.0={position=[0,30,0], intensity=1e4}"});
    display_realtime(scene, glance, 1);
    const float before = renderer().output().metered_ev100();
    scene.lamps[0].intensity *= 16;
    renderer().realtime_mode().draw(Shot::of(scene, 0, glance), 1);
    const float after_a_second = renderer().output().metered_ev100();
    display_final(scene, glance);
    EXPECT_NEAR((after_a_second - before) / (renderer().output().metered_ev100() - before), 1 - std::exp(-1), 0.02);
}

TEST(Panoramas, ACubemapsUpAndDownFacesMeetItsNorthFace) {
    // Looking up from north, north is at the foot of the face; looking down, at its head. East is on the right in both.
    for (const int face : {2, 3}) {
        Scene scene = scene_with(
            "", {"clouds.enabled=false", "terrain.enabled=false", "fog.enabled=false", "ground.visible=false"});
        scene.props = {{.position = {50, face == 2 ? 520 : 320, -50}, .size = {40, 1, 40}}};
        StillJob job(Shot::of(scene, 0, {6 * 8, 8}, DebugView::depth),
                     {.projection = Projection::cubemap, .format = PictureFormat::exr, .samples = 1});
        while (!job.is_drawn()) job.step(renderer());
        const FinishedPicture picture = job.finish(renderer());
        for (const glm::ivec2 at : {glm::ivec2(1, 1), {6, 1}, {1, 6}, {6, 6}})
            EXPECT_EQ(picture.linear.at(8 * face + at.x, at.y).r > 0, at == glm::ivec2(6, face == 2 ? 6 : 1)) << face;
    }
}

}  // namespace
}  // namespace virga::test
