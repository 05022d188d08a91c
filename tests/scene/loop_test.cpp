// Skies that repeat.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numeric>

#include "app/editor/actions/framing.hpp"
#include "app/editor/actions/sky_edits.hpp"
#include "render/clouds/weather/weather_layout.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

constexpr int slice_side = 192;

using Numbers = std::vector<float>;

double mean_difference(const Numbers& a, const Numbers& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus(),
                              [](float x, float y) { return std::abs(x - y); }) /
           static_cast<double>(a.size());
}

double deviation_of(const Numbers& numbers) {
    const auto count = static_cast<double>(numbers.size());
    const double mean = std::accumulate(numbers.begin(), numbers.end(), 0.0) / count;
    return std::sqrt(std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0) / count - mean * mean);
}

/// It repeats, moves all the time at about one pace, the join included, and never loses contrast as a dissolve would.
void expect_seamless(const std::string& name, double loop, const std::function<Numbers(double)>& at) {
    constexpr int moments = 4;
    const double step = std::min(loop / 32, 32.0);
    EXPECT_EQ(mean_difference(at(0.25 * loop), at(3.25 * loop)), 0) << name;
    std::vector<double> steps;
    std::vector<double> contrasts;
    for (int i = 0; i < moments; ++i) {
        const double time = loop * (1 + i / double{moments});
        const Numbers after = at(time + step / 2);
        steps.push_back(mean_difference(at(time - step / 2), after));
        contrasts.push_back(deviation_of(after));
    }
    const double usual = std::accumulate(steps.begin() + 1, steps.end(), 0.0) / (moments - 1);
    EXPECT_GT(usual, 0) << name;
    EXPECT_NEAR(steps.front() / usual, 1, 0.3) << name;
    EXPECT_GT(std::ranges::min(contrasts) / std::ranges::max(contrasts), 0.85) << name;
    fmt::print("{}: the join is {:.2f} of a usual step, and the least contrast {:.2f} of the most\n", name,
               steps.front() / usual, std::ranges::min(contrasts) / std::ranges::max(contrasts));
}

Numbers level_slice(const Scene& scene, double time, double voxel_m) {
    constexpr int side = slice_side;
    const CloudLayer& layer = scene.clouds.layers.front();
    const glm::dvec3 corner(-side * voxel_m / 2, layer.base + 0.3 * layer.thickness - voxel_m / 2, -side * voxel_m / 2);
    return renderer().probe().cloud_voxels(Shot::of(scene, time, {4, 4}), {corner, voxel_m, {side, 1, side}});
}

TEST(Loops, EveryTypeRepeatsWithNoJoinAndNoDissolve) {
    for (const TypeTraits& type : natural_cloud_types()) {
        Editor editor(scene_with("", {"clouds.layers=[]", "wind.speed=12"}), "", 0);
        add_layer(editor, type);
        Scene scene = editor.scene();
        scene.clouds.layers.front().coverage = 0.5F;
        // In the first the wind carries the sky by part of a cloud's width. In the second, generations come and go.
        const float short_loop = std::round(weather_map_size(scene.clouds.layers.front()) / 2000);
        for (const float loop : {short_loop, 8192.0F}) {
            scene.loop = loop;
            expect_seamless(fmt::format("{} in {} s", type.name, loop), loop, [&](double time) {
                return level_slice(scene, time, weather_map_size(scene.clouds.layers.front()) / (slice_side + 5));
            });
        }
    }
}

TEST(Loops, ALongOneCarriesItsCloudsWithTheWind) {
    constexpr double voxel_m = 100;
    const Scene scene = scene_with("cumulus", {"loop=2000", "wind={speed=20, direction=270}"});
    const Numbers before = level_slice(scene, 1990, voxel_m);
    const Numbers after = level_slice(scene, 2010, voxel_m);
    std::vector<double> misfits;
    for (int east = 0; east <= 8; ++east)
        misfits.push_back(
            mean_difference({before.begin(), before.end() - 8}, {after.begin() + east, after.end() - 8 + east}));
    EXPECT_EQ(std::ranges::min_element(misfits) - misfits.begin(), 20 * 20 / voxel_m);
}

TEST(Loops, FogWaterHazeAndLightRepeatToo) {
    Scene scene = scene_with(
        "valley_fog", {"loop=64", "wind.speed=6", "lightning.rate=40", "water={enabled=true, level=700}",
                       "fog.volumes.0={position=[0,900,0], size=[9000,300,9000], mask='noise', mask_scroll=[4,0,1]}"});
    scene.quality.light_cells = 24;
    const auto picture_at = [&](double time) {
        Numbers numbers;
        for (const glm::vec4& pixel : render_final(scene, {64, 36}, DebugView::beauty, 1, time).pixels)
            numbers.push_back(luminance(pixel));
        return numbers;
    };
    expect_seamless("valley_fog", scene.loop, picture_at);
}

TEST(Loops, TheLoopFollowsTheShotAndWhatBreaksItIsNamed) {
    Editor editor(scene_with("cumulus", {"output={fps=25, frames=[0,99]}"}), "", 0);
    set_shot_loops(editor, true);
    EXPECT_EQ(editor.scene().loop, 4);
    set_shot_end(editor, 49);
    EXPECT_EQ(editor.scene().loop, 2);

    const Folder folder;
    folder.write("sky.toml",
                 "loop = 0.5\nterrain.enabled = false\nclouds.layers = []\nkeyframes = [{time = 0, sun.elevation = 5}, "
                 "{time = 1, sun.elevation = 9}]\n");
    const Outcome outcome = folder.virga("render sky.toml --size 8x8 --samples 1 --fps 4 -o 'f#.png'");
    EXPECT_EQ(outcome.out, "f0.png\nf1.png\n");
    EXPECT_TRUE(contains(outcome.err, "do not loop: the keyframes of sun.elevation")) << outcome.err;
}

}  // namespace
}  // namespace virga::test
