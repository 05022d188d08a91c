// The clouds' shadow as a map, and the colours of an EXR.
#include <ImfInputFile.h>
#include <ImfStandardAttributes.h>
#include <gtest/gtest.h>

#include "app/export/panorama.hpp"
#include "app/export/still_job.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

FinishedPicture linear_still(const Scene& scene, double time, glm::ivec2 size, StillSettings settings) {
    settings.format = PictureFormat::exr;
    StillJob job(shot_of(scene, time, size), settings);
    while (!job.is_drawn()) job.step(renderer());
    return job.finish(renderer());
}

TEST(GroundShadow, ASlabsIsBeerLambert) {
    for (const auto& [optical_depth, elevation] :
         {std::pair{0.3F, 90.0F}, {1.0F, 50.0F}, {0.25F, 12.0F}, {2.5F, 70.0F}}) {
        Scene scene = scene_with("", {"clouds.layers.0={type='uniform', base=1500, thickness=250}"});
        scene.clouds.layers.front().extinction = optical_depth / 250;
        scene.sun.elevation = elevation;
        const FinishedPicture shadow =
            linear_still(scene, 0, {8, 8}, {.projection = Projection::ground_shadow, .samples = 1, .extent_m = 4000});
        EXPECT_NEAR(shadow.linear.at(1, 6).g, std::exp(-optical_depth / std::sin(glm::radians(elevation))), 0.03)
            << elevation;
    }
}

TEST(GroundShadow, LiesWhereAPanoramaHasIt) {
    constexpr int side = 96;
    constexpr float extent_m = 9000;
    constexpr double time = 500;
    const Scene scene =
        scene_with("cumulus", {"terrain.enabled=false", "fog.enabled=false", "atmosphere.enabled=false",
                               "camera.position=[7000,2500,-3000]", "clouds.layers.0={base=3000, coverage=0.4}"});
    const FinishedPicture shadow =
        linear_still(scene, time, glm::ivec2(side),
                     {.projection = Projection::ground_shadow, .samples = 2, .tile_size = 64, .extent_m = extent_m});
    const FinishedPicture cube =
        linear_still(scene, time, {cube_faces * side, side}, {.projection = Projection::cubemap, .samples = 1});
    std::vector<std::pair<float, float>> ground;
    for (int i = 0; i < side * side; ++i) {
        const glm::vec2 place = ((glm::vec2(i % side, i / side) + 0.5F) / float{side} - 0.5F) * extent_m;
        const glm::ivec2 seen = strip_position(glm::normalize(glm::vec3(place.x, -2500, place.y)), side, 0);
        ground.emplace_back(cube.linear.at(std::min(seen.x, cube_faces * side - 1), std::min(seen.y, side - 1)).g,
                            shadow.linear.at(i % side, i / side).g);
    }
    const float half_lit = (std::ranges::min(ground).first + std::ranges::max(ground).first) / 2;
    const auto share_of = [&](const auto& counts) {
        return static_cast<double>(std::ranges::count_if(ground, counts)) / (side * side);
    };
    EXPECT_NEAR(share_of([](auto both) { return both.second > 0.5F; }), 0.5, 0.3);

    EXPECT_GT(share_of([&](auto both) { return (both.first > half_lit) == (both.second > 0.5F); }), 0.9);
}

TEST(GroundShadow, ItsFilesSayWhereTheyLie) {
    const Folder folder;
    const std::string command =
        "render --projection ground_shadow --set camera.position=[100,50,-300] --set clouds.layers=[] ";
    ASSERT_EQ(folder.virga(command + "--extent 2500 --size 8x8 --frames 3-4 -o 's#.exr'").out, "s3.exr\ns4.exr\n");
    const Imf::InputFile file((folder / "s4.exr").c_str());
    EXPECT_EQ(file.header().typedAttribute<Imf::V3fAttribute>("groundCenter").value(), Imath::V3f(100, 0, -300));
    EXPECT_EQ(file.header().typedAttribute<Imf::FloatAttribute>("groundExtent").value(), 2500);
    EXPECT_TRUE(contains(folder.virga(command + "-o s.png").err, "needs --extent"));
    EXPECT_TRUE(contains(folder.virga(command + "--extent 9 --size 8x4 -o s.png").err, "is square"));
}

TEST(ColorSpaces, AnAcescgFileHoldsTheSameColoursAsItsChromaticitiesReadThem) {
    // Bradford's cone responses, from XYZ, for row vectors.
    const Imath::M44f cones(0.8951F, -0.7502F, 0.0389F, 0, 0.2664F, 1.7135F, -0.0685F, 0, -0.1614F, 0.0367F, 1.0296F, 0,
                            0, 0, 0, 1);
    const Folder folder;
    const auto adapted = [&](const FinishedPicture& picture) {
        folder.write("a.exr", encode_picture(picture, PictureFormat::exr));
        const Imath::M44f to_cones =
            Imf::RGBtoXYZ(Imf::chromaticities(Imf::InputFile((folder / "a.exr").c_str()).header()), 1) * cones;
        const glm::vec3 pixel = picture.linear.at(0, 0);
        return Imath::V3f(pixel.r, pixel.g, pixel.b) * to_cones / (Imath::V3f(1) * to_cones);
    };
    for (const glm::vec3 color : {glm::vec3(1, 0, 0), glm::vec3(0, 1, 0), glm::vec3(0, 0, 1)}) {
        FinishedPicture picture;
        picture.linear = Image<glm::vec3>({1, 1});
        picture.linear.at(0, 0) = color;
        picture.notes.white_cd_m2 = 1;
        const Imath::V3f before = adapted(picture);
        convert_to_acescg(picture);
        EXPECT_GT(glm::distance(picture.linear.at(0, 0), color), 0.1);
        EXPECT_LT((adapted(picture) - before).length(), 1e-3);
    }
    EXPECT_TRUE(contains(folder.virga("render --color-space acescg -o a.png").err, "only an EXR"));
    ASSERT_EQ(
        folder
            .virga("render --set clouds.layers=[] --set terrain.enabled=false --size 4x4 --color-space acescg -o b.exr")
            .status,
        0);
    EXPECT_EQ(Imf::chromaticities(Imf::InputFile((folder / "b.exr").c_str()).header()).red.x, 0.713F);
}

}  // namespace
}  // namespace virga::test
