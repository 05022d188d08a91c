// Fog in real time is where a final picture has it.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 outline_view{160, 90};

Scene clear_air(std::vector<std::string> assignments) {
    assignments.insert(assignments.begin(), {"terrain.enabled=false", "clouds.enabled=false", "fog.mean_free_path=1e7",
                                             "camera={position=[0,2,0], pitch=5, fov=50}"});
    return scene_with("", assignments);
}

/// The opacity that real time puts in other pixels than a final picture does, as a share of all.
float misplaced_opacity(const Scene& scene) {
    const Picture truth = render_final(scene, outline_view, DebugView::fog_transmittance, 2);
    const Picture live = linear_realtime(scene, outline_view, 2, DebugView::fog_transmittance);
    glm::vec2 sums(0);
    for (std::size_t i = 0; i < truth.pixels.size(); ++i)
        sums += glm::vec2(std::abs(live.pixels[i].g - truth.pixels[i].g), 1 - truth.pixels[i].g);
    return sums.x / sums.y;
}

TEST(FogOutlines, AVolumeKeepsItsShapeAtAnySizeOfFroxel) {
    for (const char* volume :
         {"{shape='ellipsoid', position=[20,50,-250], size=[90,50,90], mean_free_path=12}",
          "{position=[-9,12,-60], size=[14,14,14], rotation=[30,20,10], mean_free_path=9, edge_fade=0}",
          "{position=[0,20,-80], size=[2,40,2], mean_free_path=1, edge_fade=0.1}"}) {
        for (const int froxel_size : {4, 16}) {
            Scene scene = clear_air({std::string("fog.volumes.0=") + volume});
            scene.quality.froxel_size = froxel_size;
            EXPECT_LT(misplaced_opacity(scene), 0.15F) << volume << froxel_size;
        }
    }
}

TEST(FogOutlines, FogBehindAWallLeavesItAlone) {
    for (const float wall_m : {9.0F, 31.0F, 140.0F}) {
        Scene scene = clear_air({"fog.mean_free_path=900", "fog.noise=0"});
        scene.props = {
            {.position = {0, wall_m / 4, -wall_m}, .size = {wall_m / 2, wall_m / 2, 0.2F}, .albedo = glm::vec3(0.03F)}};
        const float bare = linear_realtime(scene, outline_view, 4).centre().g;
        scene.fog.volumes = {
            {.position = {0, 0, -wall_m - 20.2F}, .size = {400, 400, 40}, .mean_free_path = 5, .edge_fade = 0}};
        EXPECT_NEAR(linear_realtime(scene, outline_view, 4).centre().g / bare, 1, 0.15) << wall_m;
    }
}

TEST(FogOutlines, AClearRoomKeepsOutTheFogRoundIt) {
    for (const char* outside : {"fog={mean_free_path=15, noise=0}",
                                "fog.volumes.1={position=[0,0,0], size=[300,300,300], mean_free_path=15}"}) {
        const Scene scene = clear_air({"props.0={position=[0,5,-6.2], size=[40,20,0.4]}",
                                       "fog.volumes.0={position=[0,5,0], size=[40,20,12.2], blend='overwrite', "
                                       "priority=1, mean_free_path=1e6, edge_fade=0}",
                                       outside});
        EXPECT_GT(linear_realtime(scene, outline_view, 2, DebugView::fog_transmittance).centre().g, 0.99F) << outside;
    }
}

TEST(FogOutlines, ShaftsKeepUpWithASunThatSwings) {
    Scene scene = scene_with("forest_shafts", {"quality={froxel_size=4, froxel_slices=48}", "interpolation='linear'"});
    scene.tracks = {{"sun.azimuth", {{0, 75.0F}, {1, 135.0F}}}};
    const Picture truth = render_final(scene, outline_view, DebugView::fog_light, 8, 1);
    constexpr int block = 5;
    const auto error_of = [&](const Picture& live) {
        float error = 0;
        for (int y = 0; y < outline_view.y; y += block) {
            for (int x = 0; x < outline_view.x; x += block) {
                float difference = 0;
                for (int i = 0; i < block * block; ++i)
                    difference += live.at(x + i % block, y + i / block).g - truth.at(x + i % block, y + i / block).g;
                error += std::abs(difference) / (truth.mean().g * outline_view.x * outline_view.y);
            }
        }
        return error;
    };
    const float swinging = error_of(linear_realtime(scene, outline_view, 12, DebugView::fog_light, 1));
    const float at_rest = error_of(linear_realtime(scene, outline_view, 12, DebugView::fog_light, 2));
    fmt::print("shafts: {:.3f} swinging, {:.3f} at rest\n", swinging, at_rest);
    EXPECT_LT(swinging, at_rest + 0.03F);
    EXPECT_LT(at_rest, 0.2F);
}

}  // namespace
}  // namespace virga::test
