// Height maps, and water.
#include <gtest/gtest.h>

#include <numbers>

#include "render/io/image/png.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/image_maker.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

class HeightMaps : public testing::Test {
public:
    static constexpr glm::ivec2 size{50, 40};

    /// In pixels of 20 m: it rises 0.2 to the east and 0.1 to the north, from 500 m in the middle.
    static float slope(glm::ivec2 pixel) {
        return altitude((glm::vec2(pixel) + 0.5F - glm::vec2(size) / 2.0F) * 20.0F);
    }
    static float altitude(glm::vec2 place) { return 500 + 0.2F * place.x - 0.1F * place.y; }

    [[nodiscard]] Scene scene_of(const std::string& name, const std::string& range = "[0,0]") const {
        return scene_with("",
                          {"clouds.enabled=false", "fog.enabled=false", "terrain.heightmap=" + (folder / name).string(),
                           "terrain.heightmap_width=1000", "terrain.heightmap_range=" + range});
    }

    static float drawn_altitude(Scene scene, glm::vec2 place) {
        scene.camera = {.position = {place.x, 2000, place.y}, .pitch = -90, .fov = 1};
        return 2000 - render_final(scene, {3, 3}, DebugView::depth).centre().r;
    }

    Folder folder;
};

TEST_F(HeightMaps, ASlopeIsAtItsTrueDistanceInEveryFormat) {
    const auto share = [](glm::ivec2 pixel) { return (slope(pixel) - 300) / 400; };
    Image<glm::u16vec3> png(size);
    for (int i = 0; i < size.x * size.y; ++i)
        png.at(i % size.x, i / size.x) = glm::vec3(share({i % size.x, i / size.x}) * 0xFFFF + 0.5F);
    folder.write("a.png", encode_png(png));
    make_exr(folder / "a.exr", size, {0, 0, size - 1}, {{"Y", share}});
    make_tiff(folder / "metres.tif", size, slope, {.is_tiled = true});
    make_tiff(folder / "signed.tif", size, slope, {.bits = 16, .sample_format = 2});
    for (const auto& [name, range] :
         {std::pair{"a.png", "[300,700]"}, {"a.exr", "[300,700]"}, {"metres.tif", "[0,0]"}, {"signed.tif", "[0,0]"}}) {
        Scene scene = scene_of(name, range);
        for (const glm::vec2 place : {glm::vec2(400, -300), {-333, 211}}) {
            EXPECT_NEAR(drawn_altitude(scene, place), altitude(place), 0.1) << name;
            EXPECT_NEAR(ground_altitude(scene, place), altitude(place), 0.05) << name;
        }
        scene.camera = {.position = {-400, 550, 0}, .heading = 90, .pitch = 0, .fov = 1};
        EXPECT_NEAR(render_final(scene, {3, 3}, DebugView::depth).centre().r, 650, 0.5) << name;
    }
}

TEST_F(HeightMaps, HolesAreFilledAndTerracesSmoothed) {
    const auto holed = [](float mark) {
        return [mark](glm::ivec2 pixel) {
            return std::abs(pixel.x - 25) < 5 && std::abs(pixel.y - 20) < 4 ? mark : slope(pixel);
        };
    };
    make_tiff(folder / "tagged.tif", size, holed(7), {.no_data = "7"});
    make_tiff(folder / "untagged.tif", size, holed(-32768), {.bits = 16, .sample_format = 2});
    make_tiff(folder / "nan.tif", size, holed(std::nanf("")));
    for (const char* name : {"tagged.tif", "untagged.tif", "nan.tif"})
        EXPECT_NEAR(ground_altitude(scene_of(name), {30, 10}), altitude({30, 10}), 2) << name;

    // Steps of 4 m, each 100 m wide.
    make_tiff(folder / "bytes.tif", size, [](glm::ivec2 pixel) { return 100 + static_cast<float>(pixel.x) / 5; },
              {.bits = 8, .sample_format = 1});
    const Scene scene = scene_of("bytes.tif", "[0,1020]");
    for (int x = -300; x < 300; x += 20) {
        const glm::vec2 place(x, 0);
        EXPECT_NEAR(ground_altitude(scene, place + glm::vec2(20, 0)) - ground_altitude(scene, place), 0.8, 0.2) << x;
    }
}

TEST_F(HeightMaps, OneBlendsIntoTheLandRoundItAndShadesIt) {
    make_tiff(folder / "a.tif", size, slope);
    Scene scene = scene_of("a.tif");
    for (const float x : {499.0F, 501.0F, 520.0F, 900.0F, 3000.0F}) {
        EXPECT_NEAR(drawn_altitude(scene, {x, 0}), ground_altitude(scene, {x, 0}), 0.5) << x;
        EXPECT_NEAR(ground_altitude(scene, {x + 2, 0}), ground_altitude(scene, {x, 0}), 1) << x;
    }
    EXPECT_EQ(ground_altitude(scene, {9000, 0}), ground_altitude(Scene{}, {9000, 0}));

    // A wall 100 m high, under a sun 45 degrees high, on ground of a known colour.
    make_tiff(folder / "wall.tif", size,
              [](glm::ivec2 pixel) { return pixel.x == 25 || pixel.x == 26 ? 600.25F : 500.25F; });
    make_tiff(folder / "grey.tif", {1, 1}, [](glm::ivec2) { return 188; }, {.bits = 8, .sample_format = 1});
    scene = scene_of("wall.tif");
    for (const std::string& more :
         std::vector<std::string>{"sun={azimuth=90, elevation=45}", "atmosphere.enabled=false",
                                  "terrain.color_map=" + (folder / "grey.tif").string()})
        apply_assignment(scene, more);
    const auto albedo_at = [&](float x) {
        scene.camera = {.position = {x, 900, 0}, .pitch = -90, .fov = 2};
        return render_final(scene, {8, 8}).mean().g * std::numbers::pi / (scene.sun.illuminance * std::sqrt(0.5));
    };
    EXPECT_LT(albedo_at(-70), 0.02);
    EXPECT_NEAR(albedo_at(-120), 0.5, 0.08);
}

TEST_F(HeightMaps, ACameraUnderTheGroundGetsAWarningWithItsAltitude) {
    make_tiff(folder / "a.tif", size, slope);
    const Outcome outcome = folder.virga(
        "render --set clouds.enabled=false --set terrain.heightmap=a.tif --set terrain.heightmap_width=1000 --size 8x8 "
        "--samples 1 -o a.png");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(contains(outcome.err, "under the ground") && contains(outcome.err, "500.0 m")) << outcome.err;
}

/// Calm water, 10 m under a camera that looks north.
Scene lake(std::vector<std::string> assignments) {
    assignments.insert(assignments.begin(),
                       {"terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false",
                        "atmosphere.enabled=false", "water={enabled=true, level=150, waves=0, color=[0,0,0]}",
                        "camera={position=[0,160,0], fov=1}", "sun={azimuth=180, elevation=30}"});
    return scene_with("", assignments);
}

/// What is seen in the water of a thing, as a share of what is seen straight, over the water's reflectance.
float mirrored_share(Scene scene, float altitude, float distance) {
    scene.camera.pitch = glm::degrees(std::atan((altitude - 160) / distance));
    const float straight = render_final(scene, {16, 16}).mean().r;
    const float dip = std::atan((altitude - 140) / distance);
    scene.camera.pitch = -glm::degrees(dip);
    return render_final(scene, {16, 16}).mean().r / straight /
           std::lerp(std::pow(1 - std::sin(dip), 5.0F), 1.0F, 0.02F);
}

TEST(Water, MirrorsPropsFogAndCloudsByFresnelsLaw) {
    EXPECT_NEAR(mirrored_share(lake({"props.0={position=[0,200,-300], size=[40,20,10]}"}), 200, 295), 1, 0.08);
    EXPECT_NEAR(mirrored_share(lake({"fog={enabled=true, mean_free_path=1e7, range=2500}",
                                     "fog.volumes.0={position=[0,300,-1500], size=[600,200,300], mean_free_path=20}"}),
                               300, 1380),
                1, 0.05);
    EXPECT_NEAR(mirrored_share(lake({"clouds={enabled=true, layers=[{type='uniform', extinction=0.005}]}",
                                     "quality={light_cells=24, shadow_size=128}"}),
                               1500, 3000),
                1, 0.05);
}

TEST(Water, GlittersUnderALampAndNotInShade) {
    Scene scene = lake({"sun={azimuth=0, elevation=8}", "water.waves=0.3", "camera.pitch=-8"});
    const float sunlit = render_final(scene, {8, 8}).mean().g;
    apply_assignment(scene, "props.0={position=[0,200,-300], size=[600,120,10]}");
    EXPECT_LT(render_final(scene, {8, 8}).mean().g, 1e-3 * sunlit);

    scene = lake({"sun.elevation=-40", "moon.enabled=false", "water.waves=0.3", "camera.pitch=-20",
                  "lamps.0={position=[0,160,-55], intensity=1e5}"});
    const float toward = render_final(scene, {8, 8}).mean().g;
    scene.camera.heading = 40;
    EXPECT_GT(toward, 100 * render_final(scene, {8, 8}).mean().g);
}

}  // namespace
}  // namespace virga::test
