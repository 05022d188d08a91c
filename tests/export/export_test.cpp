// Stills in tiles, panoramas, layers and sequences.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numbers>

#include "app/export/panorama.hpp"
#include "app/export/still_job.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

FinishedPicture still(const Scene& scene, glm::ivec2 size, const StillSettings& settings) {
    StillJob job(Shot::of(scene, 0, size), settings);
    while (!job.is_drawn()) job.step(renderer());
    return job.finish(renderer());
}

Picture as_picture(const Image<glm::u8vec3>& image) {
    Picture picture{image.size(), {}};
    for (int y = 0; y < image.size().y; ++y) {
        for (int x = 0; x < image.size().x; ++x) picture.pixels.emplace_back(glm::vec3(image.at(x, y)) / 255.0F, 1);
    }
    return picture;
}

TEST(Stills, ATiledOneEqualsAnUntiledOne) {
    for (const char* preset : {"cumulus", "night_lamps"}) {
        const Scene scene = scene_with(preset);
        const Picture whole = as_picture(still(scene, {150, 85}, {.samples = 2}).display);
        EXPECT_GT(psnr(as_picture(still(scene, {150, 85}, {.samples = 2, .tile_size = 48}).display), whole), 50)
            << preset;
        EXPECT_GT(psnr(as_picture(still(scene, {150, 85}, {.samples = 3}).display), whole), 20) << preset;
    }
}

TEST(Stills, LayersRebuildThePicture) {
    // With nothing behind the clouds and no fog, the picture is the cloud layer.
    const Scene scene = scene_with("cumulus", {"atmosphere.enabled=false", "fog.enabled=false"});
    const FinishedPicture picture =
        still(scene, {48, 27}, {.format = PictureFormat::exr, .samples = 1, .layers = true});
    float most_opaque = 0;
    for (int x = 0; x < 48; ++x) {
        EXPECT_NEAR(picture.clouds.at(x, 8).g, picture.linear.at(x, 8).g, 1e-5F);
        EXPECT_EQ(picture.fog.at(x, 8).a, 0);
        EXPECT_EQ(picture.depth.at(x, 0), 0);
        EXPECT_GT(picture.depth.at(x, 26), 300);
        most_opaque = std::max(most_opaque, picture.clouds.at(x, 8).a);
    }
    EXPECT_EQ(most_opaque, 1);
}

TEST(Panoramas, TheSunIsWhereTheNotesSayWithAllItsEnergy) {
    const Scene scene = scene_with(
        "", {"terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false", "atmosphere.enabled=false",
             "ground.visible=false", "sun={azimuth=100, elevation=35, illuminance=1e5}"});
    constexpr glm::ivec2 size{512, 256};
    const FinishedPicture picture =
        still(scene, size, {.projection = Projection::equirect, .format = PictureFormat::exr, .samples = 1});
    glm::vec3 sum(0);  // of light times its column, its row, and 1
    for (int y = 0; y < size.y; ++y) {
        const float solid_angle = std::sin(std::numbers::pi_v<float> * (static_cast<float>(y) + 0.5F) / size.y) *
                                  std::pow(std::numbers::pi_v<float> / size.y, 2.0F);
        for (int x = 0; x < size.x; ++x)
            sum += glm::vec3(glm::vec2(x, y) + 0.5F, 1) * picture.linear.at(x, y).g * solid_angle;
    }
    EXPECT_NEAR(sum.x / sum.z, 256 + 100 / 360.0 * 512, 0.5);
    EXPECT_NEAR(sum.y / sum.z, 128 - 35 / 180.0 * 256, 0.5);
    EXPECT_NEAR(sum.z * picture.notes.white_cd_m2.value_or(0), 1e5, 5e3);
    EXPECT_LT(glm::distance(picture.notes.sun_direction, direction_from(100, 35)), 1e-5F);
    EXPECT_NEAR(picture.notes.sun_illuminance_lx.g, 1e5, 100);
}

TEST(Panoramas, FacesMeetWithoutASeam) {
    constexpr int side = 64;
    const Picture strip = as_picture(
        still(scene_with("cumulus"), {6 * side, side}, {.projection = Projection::cubemap, .samples = 4}).display);
    const auto step = [&](int left, int right) {
        float sum = 0;
        for (int y = 0; y < side; ++y) sum += glm::distance(strip.at(left, y), strip.at(right, y));
        return sum;
    };
    // North, east, south and west follow one another to the right.
    glm::vec2 steps(0);
    for (const auto& [left, right] : {std::pair{4, 0}, {0, 5}, {5, 1}, {1, 4}}) {
        steps += glm::vec2(step(left * side + side - 1, right * side), step(right * side, right * side + 1));
    }
    EXPECT_LT(steps.x, 1.4F * steps.y);
}

TEST(Sequences, SplitRangesEqualOneRunAndFinishedFramesAreSkipped) {
    const Folder folder;
    const std::string render = "render --size 48x27 --samples 1 --fps 0.1 ";
    ASSERT_EQ(folder.virga(render + "--frames 0-2 -o whole#.exr").status, 0);
    ASSERT_EQ(folder.virga(render + "--frames 2-2 -o part#.exr").status, 0);
    EXPECT_EQ(folder.virga(render + "--frames 0-2 -o part#.exr --skip-existing").out, "part0.exr\npart1.exr\n");
    for (const char* frame : {"0.exr", "1.exr", "2.exr"}) {
        EXPECT_TRUE(folder.read(fmt::format("part{}", frame)) == folder.read(fmt::format("whole{}", frame))) << frame;
    }
    EXPECT_FALSE(folder.read("whole0.exr") == folder.read("whole1.exr"));
}

TEST(Stills, CarryTheirScene) {
    const Folder folder;
    for (const std::string name : {"a.png", "a.exr"}) {
        ASSERT_EQ(folder.virga("render --size 8x8 --samples 1 --set sun.azimuth=12.5 --time 40 -o " + name).status, 0);
        EXPECT_EQ(folder.virga("show " + name).out, folder.virga("show --set sun.azimuth=12.5 --set time=40").out);
    }
}

}  // namespace
}  // namespace virga::test
