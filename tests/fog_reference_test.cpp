// The fog's path tracer against exact values, and real time against it.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/fog_scenes.hpp"

namespace virga::test {
namespace {

void report_fog(int first, int count, double most_in_mean) {
    std::map<std::string, std::vector<double>> errors;
    double sum = 0;
    for (int number = first; number < first + count; ++number) {
        const FogCase own = fog_case(number);
        sum += std::abs(errors[own.kind].emplace_back(100 * fog_error(own.scene, {64, 36}, 32)));
    }
    for (const auto& [kind, percents] : errors) fmt::print("| {} | {:+.1f} |\n", kind, fmt::join(percents, " | "));
    fmt::print("mean {:.1f}%\n", sum / count);
    EXPECT_LT(sum / count, most_in_mean);
}

// The constants in fog/gather.glsl were chosen on these.
TEST(Accuracy, FogOnTheScenesThatItWasTunedOn) {
    report_fog(0, 10 * fog_kinds, 10);
}

TEST(Accuracy, FogOnOtherScenes) {
    report_fog(100 * fog_kinds, 4 * fog_kinds, 10);
}

}  // namespace
}  // namespace virga::test
