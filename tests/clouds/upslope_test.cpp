// Low cloud where the wind meets a mountain.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/gpu.hpp"
#include "tests/support/image_maker.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

/// The share of a level strip, 1 km by 8 km, that cloud fills between two altitudes.
double cover_at(const Scene& scene, glm::dvec2 place, glm::dvec2 altitudes) {
    constexpr double voxel_m = 125;
    const glm::ivec3 size(8, (altitudes.y - altitudes.x) / voxel_m, 64);
    const std::vector<float> voxels = renderer().probe().cloud_voxels(
        shot_of(scene, 0, {4, 4}), {{place.x - 500, altitudes.x, place.y - 4000}, voxel_m, size});
    return static_cast<double>(std::ranges::count_if(voxels, [](float extinction) { return extinction > 1e-3F; })) /
           (size.x * size.y * size.z);
}

TEST(Upslope, BanksToWindwardCapsTheCrestAndThinsInTheLee) {
    const Folder folder;
    // A ridge that runs north, 2400 m high.
    make_tiff(folder / "ridge.tif", {96, 96}, [](glm::ivec2 pixel) {
        return 200 + 2200 * std::exp(-std::pow((static_cast<float>(pixel.x) - 47.5F) * 250 / 2500, 2.0F));
    });
    for (const double windward : {-1.0, 1.0}) {
        Scene scene = scene_with(
            "", {"terrain={height=300, heightmap_width=24000}", "terrain.heightmap=" + (folder / "ridge.tif").string(),
                 "clouds.layers.0={type='stratocumulus', coverage=0.35, base=1000, thickness=600, seed=5}",
                 fmt::format("wind.direction={}", 180 - 90 * windward)});
        const auto covers = [&] {
            return glm::dvec3(cover_at(scene, {3300 * windward, 0}, {750, 1750}), cover_at(scene, {0, 0}, {2400, 2900}),
                              cover_at(scene, {-3300 * windward, 0}, {750, 1750}));
        };
        const glm::dvec3 plain = covers();
        scene.clouds.layers[0].upslope = 1;
        const glm::dvec3 shaped = covers();
        EXPECT_GT(shaped.x, 2 * plain.x) << windward;
        EXPECT_EQ(plain.y, 0);
        EXPECT_GT(shaped.y, 0.15) << windward;
        EXPECT_LT(shaped.z, 0.2 * plain.z) << windward;
    }
}

TEST(Upslope, LeavesCloudFarAboveTheLandAlone) {
    Scene scene = scene_with("", {"terrain.height=400", "clouds.layers.0={base=2500, coverage=0.5}"});
    const double plain = cover_at(scene, {0, 0}, {2500, 3500});
    scene.clouds.layers[0].upslope = 1;
    EXPECT_GT(plain, 0);
    EXPECT_NEAR(cover_at(scene, {0, 0}, {2500, 3500}), plain, 1e-3);
}

}  // namespace
}  // namespace virga::test
