// Placed clouds: their growth, their life, their strokes, and the clearings among them.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/cloud_solid.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

constexpr glm::vec3 middle{0, 4000, -6000};

Scene one_cloud(const std::string& values = "") {
    return sky_only({"clouds.layers=[]", "clouds.placed.0={position=[0,4000,-6000], size=[2000,2000,2000]}",
                     fmt::format("clouds.placed.0={{{}}}", values)});
}

TEST(GrownClouds, AreInOnePieceAndFillTheirOutlinesOnAnySeed) {
    std::mt19937 random(35);
    const auto between = [&](float low, float high) {
        return std::lerp(low, high, static_cast<float>(random() % 1000) / 1000);
    };
    Scene scene = one_cloud();
    PlacedCloud& cloud = scene.clouds.placed[0];
    for (int round = 0; round < 16; ++round) {
        cloud.seed = static_cast<int>(random() % 1000000);
        cloud.species =
            std::array{Species::humilis, Species::mediocris, Species::congestus, Species::calvus}.at(random() % 4);
        cloud.size = between(600, 5000) * glm::vec3{1, between(0.4F, 2.4F), between(0.6F, 1.2F)};
        cloud.rotation = {between(0, 360), 0, between(-20, 20)};
        const glm::mat3 basis = basis_from(cloud.rotation.x, 0, cloud.rotation.z);
        const CloudSolid solid(scene, middle, 1.4 * std::max({cloud.size.x, cloud.size.y, cloud.size.z}));
        // The flat base alone takes a twentieth of it.
        const double overlap = solid.overlap([&](glm::vec3 at) { return glm::length(at * basis / cloud.size) < 0.5F; });
        EXPECT_GT(overlap, 0.72) << "round " << round;
        fmt::print("overlap {:.3f}, largest piece {:.4f}\n", overlap, solid.largest_piece());
        EXPECT_GT(solid.largest_piece(), 0.995) << "round " << round;
    }
}

TEST(GrownClouds, HoldTogetherWhenLooseOrThin) {
    for (const char* values : {"keep_shape=0", "keep_shape=0, size=[700,3000,700]", "size=[3000,260,1500]",
                               "size=[1000,1000,1000], strokes=[{radius=0.14, points=[[0,0,0], [1.5,0.8,0]]}]"}) {
        Scene scene = one_cloud(values);
        for (int& seed = scene.clouds.placed[0].seed; seed < 4; ++seed)
            EXPECT_GT(CloudSolid(scene, middle, 3800).largest_piece(), 0.98) << values << ", seed " << seed;
    }
}

TEST(GrownClouds, AreTheSameWhereverTheyAreMovedOrBlown) {
    Scene scene = one_cloud();
    const CloudSolid first(scene, middle, 3000);
    const glm::vec3 moved{31234, 2345, 17777};
    scene.clouds.placed[0].position = moved;
    EXPECT_GT(CloudSolid(scene, moved, 3000).overlap(first.filled), 0.99);

    scene.clouds.placed[0].drifts = true;
    scene.wind = {.speed = 20, .direction = 270};
    scene.clouds.evolution = 0;
    EXPECT_GT(CloudSolid(scene, moved + glm::vec3(2000, 0, 0), 3000, 100).overlap(first.filled), 0.99);
}

TEST(GrownClouds, ASeedChangesOneAlone) {
    Scene scene = one_cloud();
    scene.clouds.placed.push_back({.position = middle + glm::vec3(5000, 0, 0)});
    const CloudSolid own(scene, middle, 3000);
    const CloudSolid other(scene, scene.clouds.placed[1].position, 3000);
    scene.clouds.placed[0].seed = 2;
    EXPECT_LT(CloudSolid(scene, middle, 3000).overlap(own.filled), 0.9);
    EXPECT_EQ(CloudSolid(scene, scene.clouds.placed[1].position, 3000).filled, other.filled);
}

TEST(GrownClouds, SwellAndDissolveWithNoJump) {
    const Scene scene = one_cloud("age=0, lifetime=1000");
    const auto cover_at = [&](double time) {
        Scene seen = scene;
        seen.camera = {.position = {0, 4000, 0}, .pitch = 0, .fov = 30};
        return 1 - render_final(seen, {24, 24}, DebugView::cloud_transmittance, 1, time).mean().r;
    };
    const float prime = cover_at(500);
    EXPECT_GT(prime, 0.2F);
    float last = cover_at(0);
    EXPECT_EQ(last, 0);
    for (int time = 25; time <= 1000; time += 25) {
        const float cover = cover_at(time);
        EXPECT_LT(std::abs(cover - std::exchange(last, cover)), 0.2F * prime) << time << " s";
    }
    EXPECT_EQ(last, 0);
}

TEST(GrownClouds, AreTheSameAmongMany) {
    Scene scene = one_cloud();
    const CloudSolid alone(scene, middle, 3000);
    for (const int count : {6, 255}) {
        scene.clouds.placed.resize(1);
        scene.clouds.placed.push_back({.position = {0, 2000, -50000}, .count = count, .spread = glm::vec2(60000)});
        EXPECT_GT(CloudSolid(scene, middle, 3000).overlap(alone.filled), count < 8 ? 0.99 : 0.88) << count;
    }
}

TEST(GrownClouds, StrokesAddAndCarveInTheirOrderAndAreSaved) {
    const Scene scene = one_cloud(
        "shape='drawn', keep_shape=1, flat_base=false, strokes=[{radius=0.25, points=[[-0.4,0,0], [0.4,0,0]]},"
        "{tool='carve', radius=0.4, points=[[0.5,0,0]]}, {radius=0.2, points=[[0.4,0.3,0]]}]");
    const double overlap = CloudSolid(scene, middle, 3000).overlap([](glm::vec3 at) {
        const bool in_bar = glm::distance(at, {std::clamp(at.x, -800.0F, 800.0F), 0, 0}) < 500;
        return (in_bar && glm::distance(at, {1000, 0, 0}) > 800) || glm::distance(at, {800, 600, 0}) < 400;
    });
    EXPECT_GT(overlap, 0.72);
    const Scene reopened = parse_scene(format_scene(scene), "sky.toml", {});
    EXPECT_EQ(reopened.clouds.placed.at(0).strokes, scene.clouds.placed[0].strokes);
    EXPECT_FALSE(same_values(scene, one_cloud("shape='drawn', keep_shape=1, flat_base=false")));
}

TEST(GrownClouds, PaintTearsOnlyWhereItIsPut) {
    const auto sides = [](const char* tool) {
        const Scene scene = one_cloud(fmt::format("strokes=[{{tool='{}', radius=0.45, points=[[0.5,0.1,0]]}}]", tool));
        return std::pair(CloudSolid(scene, middle + glm::vec3(900, 200, 0), 800),
                         CloudSolid(scene, middle - glm::vec3(900, -200, 0), 800));
    };
    const auto crisp = sides("crisp");
    const auto torn = sides("tear");
    EXPECT_LT(torn.first.overlap(crisp.first.filled), 0.92);
    EXPECT_EQ(torn.second.filled, crisp.second.filled);
}

TEST(GrownClouds, TakeTheShapeOfAMesh) {
    const Folder folder;
    MadeGltf made;
    std::vector<glm::vec3> octahedron;
    for_each_place(glm::ivec3(2), [&](glm::ivec3 octant) {
        const glm::vec3 sign = 2 * octant - 1;
        octahedron.insert(octahedron.end(), {{sign.x + 7, 0, 0}, {7, sign.y, 0}, {7, 0, sign.z}});
    });
    made.primitive() = {{"attributes", {{"POSITION", made.accessor(octahedron, "VEC3")}}}};
    Scene scene = one_cloud("shape='model', size=[2800,2000,2400], flat_base=false");
    set(scene, "clouds.placed.0.file", made.write(folder, "shape.glb"));
    const CloudSolid solid(scene, middle, 3200);
    EXPECT_GT(
        solid.overlap([](glm::vec3 at) { return glm::dot(glm::abs(at), 1.0F / glm::vec3(1400, 1000, 1200)) < 1; }),
        0.72);
    EXPECT_GT(solid.largest_piece(), 0.99);
}

TEST(GrownClouds, AnOlderSceneKeepsThePresetThatItWasBuiltOn) {
    const Scene old = parse_scene("version = 3\nbase = 'hero'\n[[keyframes]]\ntime = 1\nclouds.volumes.0.scale = 2\n",
                                  "old.toml", {});
    ASSERT_EQ(old.clouds.volumes.size(), 1U);
    EXPECT_EQ(old.clouds.volumes[0].position, glm::vec3(3700, 1500, 4700));
    EXPECT_TRUE(old.clouds.placed.empty());
    EXPECT_EQ(parse_scene("version = 2\nbase = 'storm'", "old.toml", {}).clouds.layers.at(0).offset,
              glm::vec2(-55000, -25500));
    EXPECT_TRUE(parse_scene("version = 4\nbase = 'hero'", "new.toml", {}).clouds.volumes.empty());
}

TEST(Clearings, RemoveOnlyWhatComesBeforeThemUnlessTheSceneIsOlder) {
    const std::string hole = "{mode='clear', shape='box', position=[0,4000,-6000], size=[9000,9000,9000]}";
    const std::string cloud = "{position=[0,4000,-6000]}";
    const auto volume = [](int version, const std::string& items) {
        const std::string text = fmt::format("version = {}\nclouds.placed = [{}]\n", version, items);
        // Saved again, it is of the newest version.
        return CloudSolid(parse_scene(format_scene(parse_scene(text, "old.toml", {})), "new.toml", {}), middle, 3000)
            .volume();
    };
    EXPECT_GT(volume(4, hole + ',' + cloud), 10000);
    EXPECT_EQ(volume(4, cloud + ',' + hole + ',' + cloud), volume(4, hole + ',' + cloud));
    EXPECT_EQ(volume(4, cloud + ',' + hole), 0);
    EXPECT_EQ(volume(3, hole + ',' + cloud), 0);
}

Scene before_a_wall() {
    Scene scene = one_cloud("species='congestus'");
    scene.sun = {.elevation = 30, .azimuth = 200};
    scene.camera = {.position = {0, 4300, -4500}, .pitch = 0, .fov = 30};
    return scene;
}

/// Of the luminance.
float deviation_of(const Picture& picture) {
    const float mean = luminance(picture.mean());
    float squares = 0;
    for (const glm::vec4& pixel : picture.pixels) squares += std::pow(luminance(pixel) - mean, 2.0F);
    return std::sqrt(squares / static_cast<float>(picture.pixels.size()));
}

TEST(GrownClouds, ASunlitWallThatFillsThePictureIsWhiteAndKeepsItsContrast) {
    const Picture light = render_final(before_a_wall(), {48, 27});
    const Picture shown = display_final(before_a_wall(), {48, 27});
    EXPECT_GT(luminance(shown.mean()), 0.84F);
    // A display with no tone curve would show this much of it.
    constexpr float gamma = 2.2F;
    EXPECT_GT(deviation_of(shown) / luminance(shown.mean()), deviation_of(light) / luminance(light.mean()) / gamma);
}

TEST(GrownClouds, InsideTheLightComesFromTheSunsSideAndFadesAwayFromIt) {
    Scene scene = before_a_wall();
    scene.sun = {.elevation = 15, .azimuth = 180};
    const auto seen = [&](float south_m, float heading) {
        scene.camera = {.position = middle + glm::vec3(0, 0, south_m), .heading = heading, .pitch = 0, .fov = 20};
        return luminance(render_final(scene, {4, 4}).mean());
    };
    EXPECT_GT(seen(600, 180), 1.05F * seen(600, 0));
    EXPECT_GT(seen(600, 90), 1.2F * seen(0, 90));
    EXPECT_GT(seen(0, 90), 1.2F * seen(-600, 90));
}

// It crosses 3 pixels in each frame.
TEST(GrownClouds, OneThatIsDraggedIsAsSharpAsOneThatIsPassedAndLeavesNoTrail) {
    constexpr glm::ivec2 size{160, 96};
    constexpr float step_m = 100;
    Scene scene = one_cloud();
    scene.camera = {.position = {0, 4000, 6000}, .pitch = 0, .fov = 15};
    const auto live_after_moving = [&](float& east_m, float step) {
        renderer().realtime_mode().forget_history();
        for (int frame = -19; frame <= 0; ++frame) {
            east_m = step * static_cast<float>(frame);
            renderer().realtime_mode().draw(shot_of(scene, 0, size, DebugView::cloud_transmittance), 1.0F / 60);
        }
        return Picture::of(renderer().output().linear());
    };
    const Picture truth = render_final(scene, size, DebugView::cloud_transmittance, 8);
    const Picture dragged = live_after_moving(scene.clouds.placed[0].position.x, step_m);
    EXPECT_GT(psnr(dragged, truth), psnr(live_after_moving(scene.camera.position.x, -step_m), truth));

    float trail = 0;
    for (int y = 3; y < size.y - 3; ++y) {
        const auto is_clear = [&](int x) {
            return truth.at(x, y - 3).r * truth.at(x, y).r * truth.at(x, y + 3).r > 0.99F;
        };
        for (int x = 0; x < size.x / 2 && is_clear(x + 3); ++x) trail = std::max(trail, 1 - dragged.at(x, y).r);
    }
    EXPECT_LT(trail, 0.05F);
}

// The two are marched apart. A veil that is black and half opaque stands before the cloud, and then behind it.
TEST(GrownClouds, AreInterleavedWithALayerInTheirTrueOrder) {
    Scene scene = one_cloud("size=[3000,3000,3000], flat_base=false");
    scene.atmosphere.enabled = false;
    scene.clouds.layers = {
        {.type = cloud_type("uniform"), .base = 3000, .thickness = 2000, .extinction = 0, .albedo = 0}};
    scene.clouds.placed.insert(
        scene.clouds.placed.begin(),
        {.mode = PlacedMode::clear, .shape = PlacedShape::box, .position = middle, .size = {1e5F, 1e4F, 1e4F}});
    scene.camera = {.position = {0, 4000, 0}, .pitch = 0, .fov = 3};
    scene.sun = {.elevation = 60, .azimuth = 180};
    const auto seen = [&] { return luminance(render_final(scene, {6, 6}, DebugView::cloud_light, 4).mean()); };
    const float bare = seen();
    scene.clouds.layers[0].extinction = std::log(2.0F) / 1000;
    EXPECT_NEAR(seen() / bare, 0.5, 0.06);
    scene.camera.position.z = -1500;
    const float veil_behind = seen();
    scene.clouds.layers[0].extinction = 0;
    EXPECT_NEAR(veil_behind / seen(), 1, 0.1);
}

}  // namespace
}  // namespace virga::test
