// The light and shade of billows, at the pixel, and the light of clouds that are not plain sheets.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numbers>

#include "tests/support/close_view.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/sky_views.hpp"
#include "tests/support/vdb_maker.hpp"

namespace virga::test {
namespace {

constexpr int view_side = 96;

void expect_true_relief(const JudgedSky& view, int paths, double contrast_tolerance, double least_correlation) {
    const glm::ivec2 size(view_side);
    const Relief relief =
        relief_of(render_final(view.scene, size, DebugView::beauty, 8),
                  trace_sky(renderer(), view.scene, size, paths, 1), trace_sky(renderer(), view.scene, size, paths, 2));
    EXPECT_NEAR(relief.contrast, 1, contrast_tolerance) << view.name;
    EXPECT_GT(relief.correlation, least_correlation) << view.name;
    fmt::print("{}: contrast {:.2f}, correlation {:.3f}\n", view.name, relief.contrast, relief.correlation);
}

TEST(Relief, TheMeasureIgnoresNoiseAndSeesContrast) {
    const auto waves = [](float amplitude, float other) {
        Picture picture{{48, 48}, {}};
        for (int i = 0; i < 48 * 48; ++i) {
            const glm::vec2 phase = (glm::vec2(i % 48, i / 48) + 0.5F) * (std::numbers::pi_v<float> / 8);
            picture.pixels.emplace_back(1 + amplitude * std::cos(phase.x) + other * std::cos(phase.y));
        }
        return picture;
    };
    // Waves along y stand for noise that only one trace has.
    const Relief doubled = relief_of(waves(0.2F, 0), waves(0.1F, 0.3F), waves(0.1F, 0));
    EXPECT_NEAR(doubled.contrast, 2, 0.01);
    EXPECT_NEAR(doubled.correlation, 1, 0.01);
    EXPECT_NEAR(relief_of(waves(0.1F, 0.1F), waves(0.1F, 0), waves(0.1F, 0)).correlation, std::sqrt(0.5), 0.01);
}

TEST(Relief, OfTheFittedTowerIsTheTracers) {
    expect_true_relief(preset_tower(), 24, 0.15, 0.8);
}

// These are the three towers of the table in docs/accuracy.md, and its cumulus.
TEST(Relief, OfHeldOutCloudsIsTheTracers) {
    for (const auto& [view, least_correlation] : {std::pair(0, 0.88), {1, 0.82}, {4, 0.8}, {7, 0.88}})
        expect_true_relief(close_view(renderer(), first_held_out_seed + view, view_side), 12, 0.15, least_correlation);
}

// A survey finds those views, so they move when clouds change their forms. This one is in the same sky, and stays.
TEST(Relief, OfATowerFromAFixedPlaceInTheAirIsTheTracers) {
    JudgedSky view = close_view(renderer(), first_held_out_seed + 4, view_side);
    view.scene.camera = {.position = {-160, 3652.5, -34160}, .heading = 349.047F, .pitch = 0.276F, .fov = 5.709F};
    view.scene.sun.elevation = 40;
    view.scene.sun.azimuth = 280;
    expect_true_relief(view, 12, 0.15, 0.88);
}

// Case 1 of the Intercomparison of 3D Radiation Codes (Cahalan et al. 2005): stripes 250 m wide and high, of optical
// depth 2 and 18, under a sun at the zenith.
TEST(StepCloud, HasThePublishedRadianceFromAnyDistance) {
    constexpr double published = 0.256;
    constexpr float seen_m = 1000;
    const Folder folder;
    make_vdb(folder / "stripes.vdb",
             {{.first = {-256, 0, -8},
               .size = {512, 16, 16},
               .value = [](glm::ivec3 at) { return at.x / 16 % 2 == 0 ? 1.0F / 9 : 1.0F; },
               .to_world = glm::dmat4(glm::dmat3({15.625, 0, 0}, {0, 15.625, 0}, {0, 0, 500}))}});
    Scene scene = sky_only({"atmosphere.enabled=false", "clouds.layers=[]", "ground.albedo=[0,0,0]",
                            "sun={elevation=90, illuminance=1e5}", "clouds.phase={forward=0.85, backward_weight=0}"});
    scene.clouds.volumes = {
        {.file = (folder / "stripes.vdb").string(), .position = {0, 1000, 0}, .extinction = 0.072F}};
    const auto reflectance = [](const Picture& picture) { return std::numbers::pi * picture.mean().g / 1e5; };
    for (const float distance_m : {4e3F, 40e3F, 400e3F}) {
        scene.camera = {.position = {0, 1250 + distance_m, 0},
                        .pitch = -90,
                        .fov = glm::degrees(2 * std::atan(seen_m / 2 / distance_m))};
        EXPECT_NEAR(reflectance(trace_sky(renderer(), scene, {20, 20}, 128)) / published, 1, 0.04) << distance_m;
        EXPECT_NEAR(reflectance(render_final(scene, {20, 20}, DebugView::beauty, 4)) / published, 1, 0.1) << distance_m;
    }
}

TEST(CloudLight, AnEmptyLayerChangesNoOtherCloudsLight) {
    Scene scene =
        sky_only({"clouds.layers=[]", "camera={position=[0,420,6500], heading=0, pitch=14, fov=20}",
                  "sun={azimuth=10, elevation=35}", "clouds.volumes.0={file='virga:hero.vdb', position=[0,1500,0]}"});
    const float alone = luminance(render_final(scene, {32, 18}, DebugView::cloud_light, 2).mean());
    scene.clouds.layers =
        scene_with("", {"clouds.layers.0={type='cirrus', coverage=0, base=9000, thickness=400, extinction=0.001}"})
            .clouds.layers;
    EXPECT_NEAR(luminance(render_final(scene, {32, 18}, DebugView::cloud_light, 2).mean()) / alone, 1, 0.015);
}

TEST(CloudLight, NoneLeaksUnderADarkSheetWhereTowersPierceIt) {
    const Scene scene =
        sky_only({"atmosphere.enabled=false", "camera={position=[0,500,0], heading=0, pitch=22, fov=36}",
                  "sun={azimuth=160, elevation=45}",
                  "clouds.layers.0={type='congestus', base=1000, thickness=4500, coverage=0.35}",
                  "clouds.layers.1={type='uniform', base=2200, thickness=150, extinction=0.05, albedo=0.2}",
                  "clouds.placed.0={position=[0,3000,-7000], size=[2400,3600,2400]}"});
    // The sheet passes about a ten-thousandth of the sun, and a white wall in full sun would have 40,000 cd/m2.
    float brightest = 0;
    for (const glm::vec4& pixel : render_final(scene, {128, 72}).pixels)
        brightest = std::max(brightest, luminance(pixel));
    EXPECT_LT(brightest, 40);
}

}  // namespace
}  // namespace virga::test
