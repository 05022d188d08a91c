// Clouds in time: how they live, and how those of a released scene stay.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "app/preview/variations.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

constexpr float watched_m = 50e3F;

Scene living(const std::string& layer = "") {
    return sky_only({"wind.speed=0", "clouds.layers.0={lifetime=900" + layer + "}"});
}

TEST(Life, ASkyIsRenewedSmoothlyAndKeepsItsCover) {
    for (const char* layer : {"", ", type='stratocumulus', coverage=0.6, thickness=700"}) {
        const Scene scene = living(layer);
        std::vector<float> covers;
        // 783 s is where the first generation ends.
        for (const double time : {0.0, 390.0, 782.2, 1500.0, 86400.0}) {
            const Picture now = from_above(scene, watched_m, time);
            const Picture later = from_above(scene, watched_m, time + 2000);
            EXPECT_GT(correlation(now, from_above(scene, watched_m, time + 1)), 0.99) << layer << time;
            EXPECT_LT(correlation(now, later), 0.5) << layer << time;
            covers.insert(covers.end(), {1 - now.mean().r, 1 - later.mean().r});
        }
        EXPECT_LT(std::ranges::max(covers), 1.3F * std::ranges::min(covers)) << layer;
    }
}

TEST(Life, ACloudOutlivesAFifthOfItsLifetime) {
    EXPECT_GT(correlation(from_above(living(), watched_m, 5000), from_above(living(), watched_m, 5180)), 0.5);
}

TEST(Life, WithoutALifetimeStillAirChangesNothing) {
    const Scene scene = sky_only({"wind.speed=0"});
    const Picture first = from_above(scene, watched_m);
    EXPECT_EQ(from_above(scene, watched_m, 2000).pixels, first.pixels);
    EXPECT_EQ(from_above(living(), watched_m).pixels, first.pixels);
}

TEST(Life, CloudsAreBornOnlyWhereTheMapAllows) {
    Scene scene = living(", weather_size=50000");
    WeatherImage image{{8, 1}, true, std::vector(8, glm::vec3(0))};
    std::fill_n(image.texels.begin(), 4, glm::vec3(0.7F));
    scene.clouds.layers[0].painting = std::make_shared<WeatherImage>(image);
    const Picture later = from_above(scene, watched_m, 7000);
    glm::vec2 covers(0);
    for (int y = 0; y < 96; ++y) covers += (1.0F - glm::vec2(later.at(24, y).r, later.at(72, y).r)) / 96.0F;
    EXPECT_GT(covers.x, 0.2F);
    EXPECT_EQ(covers.y, 0);
}

TEST(Life, ChangingALifetimeMovesNoCloudAndSavingKeepsTheirAge) {
    Scene scene = living();
    Drift drift;
    drift.advance(scene, 450);
    scene.clouds.layers[0].lifetime = 100;
    drift.advance(scene, 25);
    EXPECT_DOUBLE_EQ(drift.lives[0], 0.75);
    const Scene saved = scene_starting_at(scene, drift);
    EXPECT_GT(correlation(from_above(saved, watched_m, saved.time), from_above(living(), watched_m, 675)), 0.999);
}

TEST(Life, ATimeLapseInRealTimeKeepsUpWithTheFinalPicture) {
    const Scene scene = scene_with("cumulus", {"wind.speed=0", "clouds.layers.0.lifetime=12", "exposure.mode=manual",
                                               "terrain.enabled=false", "quality.light_cells=40"});
    constexpr glm::ivec2 size{160, 90};
    const Picture shown = display_realtime(scene, size, 40, 2);
    const double likeness = psnr(shown, display_final(scene, size, 8, 2));
    EXPECT_GT(likeness, psnr(shown, display_final(scene, size, 8, 1.4)));
    EXPECT_GT(likeness, 26);
}

// Each picture was drawn by the release, with `--view cloud_transmittance`, and carries its scene.
void expect_clouds_as_they_were(const std::filesystem::path& folder) {
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
        const Scene scene = load_scene(file.path().string());
        const DataImage image(read_file(file.path(), 1U << 20U), "picture");
        Picture then{image.size(), {}};
        for (int y = then.size.y - 1; y >= 0; --y) {
            for (int x = 0; x < then.size.x; ++x) then.pixels.emplace_back(image.mean({x, y}, {x, y}), 1);
        }
        const Picture now = render_final(scene, then.size, DebugView::cloud_transmittance, 4, scene.time);
        // Cirrus keeps its patches, but the fibres in them are new.
        EXPECT_GT(correlation(now, then), is_ice(scene.clouds.layers.at(0).type) ? 0.5 : 0.8) << file.path();
        EXPECT_NEAR(now.mean().r, then.mean().r, 0.1) << file.path();
        fmt::print("{}: correlation {:.2f}, cover {:.2f} for {:.2f}\n", file.path().stem().string(),
                   correlation(now, then), 1 - now.mean().r, 1 - then.mean().r);
    }
}

TEST(Released, VersionOneCloudsStayWhereTheyWere) {
    expect_clouds_as_they_were(VIRGA_SOURCE "/tests/scenes/clouds_v1");
}

TEST(Released, VersionTwoTowersStayWhereTheyWere) {
    expect_clouds_as_they_were(VIRGA_SOURCE "/tests/scenes/clouds_v2");
}

TEST(Released, VersionThreeCloudsStayWhereTheyWereAsTheyAge) {
    expect_clouds_as_they_were(VIRGA_SOURCE "/tests/scenes/clouds_v3");
}

TEST(Released, AVersionOneSceneTakesNoLifetimeFromAPreset) {
    EXPECT_EQ(parse_scene("version = 1\nbase = 'cumulus'", "old").clouds.layers.at(0).lifetime, 0);
    EXPECT_EQ(parse_scene("version = 1\nbase = 'stratus'", "old").clouds.layers.at(0).layering, 0);
    EXPECT_EQ(parse_scene("version = 2\nbase = 'cumulus'", "new").clouds.layers.at(0).lifetime, 900);
    EXPECT_EQ(parse_scene("version = 1\n[[clouds.layers]]\nlifetime = 60", "set").clouds.layers.at(0).lifetime, 60);
}

TEST(Variations, EachDiffersAndIsTheSkyThatTakingItGives) {
    Scene scene = sky_only({"quality={light_cells=24, shadow_size=128}", "camera.pitch=25"});
    add_keyframe(scene, "clouds.layers.0.wisps", 0, 0.5F);
    AssetCache cache;
    DraftQueue drafts(cache);
    const Variations variations(drafts, Shot::of(scene, 0, {32, 18}), scene.tracks, 1);
    drafts.advance(renderer());
    EXPECT_TRUE(variations.draft(0).is_drawn() && !variations.draft(1).is_drawn());
    while (variations.draft(1).picture.size().x < 32) drafts.advance(renderer());
    const Picture second = Picture::of(variations.draft(1).picture);
    EXPECT_LT(psnr(second, Picture::of(variations.draft(0).picture)), 25);
    variations.apply(1, scene);
    EXPECT_EQ(display_final(scene, {32, 18}, 3).pixels, second.pixels);
}

TEST(Wind, TurningItInStillAirMovesNoCloudAndASavedSceneKeepsThatSky) {
    constexpr glm::ivec2 size{64, 36};
    Scene scene = scene_with("storm", {"wind.speed=0", "wind.direction=270"});
    for (CloudLayer& layer : scene.clouds.layers) layer.lifetime = 0;
    const auto clouds_of = [&](const Scene& drawn, double time) {
        return render_final(drawn, size, DebugView::cloud_transmittance, 1, time);
    };
    const Picture steady = clouds_of(scene, 0);

    Scene keyed = scene;
    add_keyframe(keyed, "wind.direction", 0, 270.0F);
    add_keyframe(keyed, "wind.direction", 1, 360.0F);
    EXPECT_GT(psnr(clouds_of(keyed, 1), steady), 60);

    const Drift before_drag = drift_at(scene, 0);
    scene.wind.direction = 360;
    EXPECT_LT(psnr(clouds_of(scene, 0), steady), 30);
    EXPECT_GT(psnr(clouds_of(scene_starting_at(scene, before_drag), 0), steady), 60);
}

}  // namespace
}  // namespace virga::test
