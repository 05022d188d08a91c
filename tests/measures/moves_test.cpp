// The measures of the moving picture, and the standard moves by them.
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "app/measures/picture_measures.hpp"
#include "app/measures/standard_moves.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

Image<float> image_of(const std::function<float(int, int)>& value) {
    Image<float> image({96, 80});
    for (int y = 0; y < image.size().y; ++y) {
        for (int x = 0; x < image.size().x; ++x) image.at(x, y) = value(x, y);
    }
    return image;
}

Image<float> white_noise(unsigned seed) {
    std::mt19937 random(seed);
    return image_of([&](int, int) { return std::uniform_real_distribution(0.4F, 0.6F)(random); });
}

/// Of the moves that are named.
void expect_aims_met(const MoveSettings& settings, const std::set<std::string_view>& names) {
    for (const StandardMove& move : standard_moves()) {
        if (!names.contains(move.name)) continue;
        const double figure = move.measure(renderer(), settings);
        EXPECT_GE(figure, move.least) << move.name;
        EXPECT_LE(figure, move.most) << move.name;
    }
}

TEST(Measures, GridIsOneForNoiseAndSeesAFaintPattern) {
    const Image<float> noise = white_noise(1);
    double mean = 0;
    for (unsigned seed = 0; seed < 16; ++seed) mean += grid_strength(white_noise(seed)) / 16;
    EXPECT_NEAR(mean, 1, 0.2);
    EXPECT_GT(
        grid_strength(image_of([&](int x, int y) { return noise.at(x, y) + (x % 4 == 1 && y % 4 == 2 ? 0.1F : 0); })),
        10);
}

TEST(Measures, DetailKeptIsTheShareOfContrastWhateverTheNoise) {
    const Image<float> truth = white_noise(1);
    const Image<float> noise = white_noise(2);
    EXPECT_NEAR(detail_kept(truth, truth), 1, 1e-9);
    EXPECT_NEAR(
        detail_kept(image_of([&](int x, int y) { return std::lerp(noise.at(x, y), truth.at(x, y), 0.6F); }), truth),
        0.6, 0.03);
}

TEST(Measures, TheCloudsStaySharpAndSteadyInMotion) {
    expect_aims_met({}, {"grid_in_drag", "detail_in_flight", "leading_edge_db"});
    expect_aims_met({.size = {128, 72}}, {"bias_percent"});
}

TEST(Measures, GrainSeesNoiseAndNotAShade) {
    const Image<float> noise = white_noise(1);
    Image<glm::vec3> grey(noise.size());
    Image<glm::vec3> darker(noise.size());
    Image<glm::vec3> noisy(noise.size());
    for (int y = 0; y < noise.size().y; ++y) {
        for (int x = 0; x < noise.size().x; ++x) {
            grey.at(x, y) = glm::vec3(0.5F);
            darker.at(x, y) = glm::vec3(0.3F);
            noisy.at(x, y) = glm::vec3(noise.at(x, y));
        }
    }
    EXPECT_NEAR(grain_of(darker, grey), 0, 1e-3);
    // The noise reaches a tenth of the range each way.
    EXPECT_NEAR(grain_of(noisy, grey), 25.5, 3);
}

TEST(Measures, WispsHaveLittleGrainAndTheirLightKeepsUpWithTheSun) {
    expect_aims_met({.size = {320, 180}}, {"grain_in_final", "grain_in_realtime"});
    expect_aims_met({.size = {240, 135}}, {"light_lag"});
}

TEST(Measures, FoliageBeamsAndASunsetStaySteadyInMotion) {
    expect_aims_met({.size = {320, 180}}, {"grid_at_dusk", "blue_pixels", "beam_step_percent"});
}

TEST(Accuracy, TheStandardMovesMeetTheirAims) {
    std::set<std::string_view> names;
    for (const StandardMove& move : standard_moves()) names.insert(move.name);
    expect_aims_met({}, names);
    expect_aims_met({.assignments = {"camera.heading=20"}}, names);
}

}  // namespace
}  // namespace virga::test
