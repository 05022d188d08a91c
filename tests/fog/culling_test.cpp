// Work is left out only where it would not show.
#include <gtest/gtest.h>

#include <glm/geometric.hpp>
#include <random>

#include "render/lamps/cluster_grid.hpp"
#include "render/scene/celestial.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

TEST(FogCulling, EveryPointThatALampLightsIsInOneOfItsClusters) {
    std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
    const auto within = [&](float low, float high) { return std::uniform_real_distribution(low, high)(random); };
    int lit = 0;
    std::size_t listed = 0;
    std::size_t clusters = 0;
    for (int round = 0; round < 100; ++round) {
        Scene scene;
        scene.camera = {
            .position = {0, 100, 0}, .heading = within(0, 360), .pitch = within(-80, 80), .fov = within(5, 110)};
        const Lamp lamp = scene.lamps.emplace_back(Lamp{.type = round % 3 == 0 ? LampType::point : LampType::spot,
                                                        .position = {within(-30, 30), within(70, 130), within(-30, 30)},
                                                        .heading = within(0, 360),
                                                        .pitch = within(-90, 90),
                                                        .range = within(10, 80),
                                                        .cone_angle = within(5, 170)});
        const Shot shot = Shot::of(scene, 0, {640, 360});
        const Frame frame = Pipeline::frame_of(shot);
        ClusterGrid grid;
        grid.place(frame);
        const ClusterGrid::Reach reach = grid.reach_of(lamp);
        const int slices = froxel_grid(frame).z;
        for (std::size_t tile = 0; tile < grid.tile_count(); ++tile) {
            const ClusterGrid::Slices run = grid.slices_touched(tile, reach);
            listed += static_cast<std::size_t>(run.end - run.first);
            clusters += static_cast<std::size_t>(slices);
        }
        for (int point = 0; point < 300; ++point) {
            const glm::vec2 uv(within(0, 0.999F), within(0, 0.999F));
            const float distance = within(0, 100);
            const glm::vec3 from_lamp = scene.camera.position + distance * frame.view.direction(uv) - lamp.position;
            const float cosine =
                glm::dot(glm::normalize(from_lamp), glm::vec3(direction_from(lamp.heading, lamp.pitch)));
            if (glm::length(from_lamp) > lamp.range ||
                (lamp.type == LampType::spot && cosine < std::cos(glm::radians(lamp.cone_angle / 2))))
                continue;
            ++lit;
            const glm::ivec2 tile(uv * grid.tiles_across());
            const int index = tile.y * static_cast<int>(std::ceil(grid.tiles_across().x)) + tile.x;
            const ClusterGrid::Slices run = grid.slices_touched(static_cast<std::size_t>(index), reach);
            const float slice = Slicing::of(scene.fog, 100).distance_to_depth(distance) * static_cast<float>(slices);
            EXPECT_TRUE(static_cast<int>(slice) >= run.first && static_cast<int>(slice) < run.end) << round;
        }
    }
    EXPECT_GT(lit, 1000);
    EXPECT_LT(listed, clusters / 4);
}

TEST(FogCulling, LandThatFogHidesIsLeftOutUnseen) {
    constexpr glm::ivec2 size{192, 108};
    Scene scene = scene_with("valley_fog", {"clouds.enabled=false", "exposure.mode=manual", "exposure.ev100=12"});
    const auto picture = [&](bool hides) {
        bool has_hidden = false;
        renderer().runner().set_observer(
            [&](const gl::Pass& pass) { has_hidden |= pass.shader == "world/hidden.frag"; });
        Picture result = display_realtime(scene, size, 2);
        renderer().runner().set_observer({});
        EXPECT_EQ(has_hidden, hides);
        return result;
    };
    const Picture culled = picture(true);
    // A lamp may show through any fog, so with one, however far off, nothing is left out.
    scene.lamps.push_back({.position = {0, -5000, 0}, .range = 1});
    EXPECT_GT(psnr(culled, picture(false)), 45);
}

}  // namespace
}  // namespace virga::test
