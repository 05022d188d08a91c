// The pass runner: what it checks, and what it finds to be stale.
#include <gtest/gtest.h>

#include "render/clouds/media/grown_clouds.hpp"
#include "render/clouds/shapes/clearings.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

/// A runner whose one shader, "tint.frag", fills its target with a uniform.
struct Tinter {
    explicit Tinter(
        const std::string& source = "uniform float tint; out vec4 color; void main() { color = vec4(tint); }")
        : runner([source](
                     const std::string& path) { return path == "tint.frag" ? source : gl::read_embedded_shader(path); },
                 [this](const gl::Problem& problem) { problems.push_back(problem); }) {
        runner.set_observer([this](const gl::Pass&) { ++runs; });
    }

    void run(gl::Bindings values, double row_share = 1) {
        runner.run({.name = "tint",
                    .shader = "tint.frag",
                    .values = std::move(values),
                    .writes = {{"color", &target.resize(glm::ivec2(1, 4))}},
                    .row_share = row_share});
    }

    [[nodiscard]] glm::vec4 rows() const {
        const std::vector<glm::vec4> texels = target.download();
        return {texels[0].r, texels[1].r, texels[2].r, texels[3].r};
    }

    Renderer& context = renderer();
    std::vector<gl::Problem> problems;
    int runs = 0;
    gl::PassRunner runner;
    gl::Texture target{{"target", GL_RGBA32F}};
};

TEST(Passes, ANameWithTwoOwnersAndASwitchWithNoneAreErrors) {
    renderer();
    gl::PassRunner runner([](const std::string& path) {
        return path == "tint.frag"
                   ? "uniform float tint;\nout vec4 color;\n#if BRIGHT\n#endif\nvoid main() { color = vec4(tint); }"
                   : gl::read_embedded_shader(path);
    });
    gl::Texture target({"target", GL_RGBA32F});
    const gl::Inputs tint{{{"tint", 0.5F}}, {}};
    const gl::Inputs bright{{}, {{"BRIGHT", 1}}};
    const auto run = [&](std::vector<const gl::Inputs*> reads) {
        runner.run({.name = "tint",
                    .shader = "tint.frag",
                    .reads = std::move(reads),
                    .writes = {{"color", &target.resize(glm::ivec2(1))}}});
    };
    run({&tint, &bright});
    EXPECT_EQ(target.download().front().r, 0.5F);
    EXPECT_THROW(run({&tint, &bright, &tint}), std::logic_error);
    EXPECT_THROW(run({&tint, &bright, &bright}), std::logic_error);
    EXPECT_THROW(run({&tint}), gl::ShaderError);
}

TEST(Passes, ASlowPassIsSpreadOverRunsUntilAWholeSweepHasHadTheSameInputs) {
    Tinter tinter;
    tinter.run({{"tint", 3.0F}}, 0.25);
    EXPECT_EQ(tinter.rows(), glm::vec4(3)) << "a blank target is drawn whole";
    tinter.runs = 0;
    tinter.run({{"tint", 1.0F}}, 0.25);
    tinter.run({{"tint", 2.0F}}, 0.5);
    EXPECT_EQ(tinter.rows(), glm::vec4(1, 2, 2, 3));
    for (int run = 0; run < 10; ++run) tinter.run({{"tint", 2.0F}}, 0.5);
    EXPECT_EQ(tinter.rows(), glm::vec4(2));
    // One to end the first sweep, and two for a sweep with no change.
    EXPECT_EQ(tinter.runs, 5);
    tinter.run({{"tint", 2.0F}});
    EXPECT_EQ(tinter.runs, 5);
}

TEST(Passes, ACachedResultFollowsItsInputsTheShadersAndTheTrialConstantsThatItRead) {
    Tinter tinter;
    gl::CachedResult result;
    int made = 0;
    const auto times_made_for = [&](int input) {
        tinter.runner.update(result, gl::Signature{}.add(input), [&] {
            ++made;
            tinter.run({});
        });
        return std::exchange(made, 0);
    };
    gl::Bindings& constants = tinter.runner.trial_constants();
    constants = {{"tint", 1.0F}, {"other", 1.0F}};
    EXPECT_EQ(times_made_for(1), 1);
    constants["other"] = 2.0F;
    EXPECT_EQ(times_made_for(1), 0);
    EXPECT_EQ(times_made_for(2), 1);
    constants["tint"] = 2.0F;
    EXPECT_EQ(times_made_for(2), 1);
    tinter.runner.shaders().revise();
    EXPECT_EQ(times_made_for(2), 1);
}

TEST(Passes, ProblemsReachTheHandlerWithoutTheDriversDebugOutput) {
    Tinter tinter(
        "uniform float tint; uniform sampler2D map; out vec4 color;"
        "void main() { color = tint + texture(map, vec2(0.0)); }");
    glDisable(GL_DEBUG_OUTPUT);
    tinter.run({{"tint", 3.0F}});
    EXPECT_EQ(tinter.rows(), glm::vec4(3));
    tinter.run({{"tint", 3}});
    glEnable(GL_DEBUG_OUTPUT);
    ASSERT_EQ(tinter.problems.size(), 2U);
    EXPECT_EQ(tinter.problems[0].kind, gl::Problem::Kind::unset_input);
    EXPECT_EQ(tinter.problems[1].kind, gl::Problem::Kind::error);
}

TEST(Passes, AShaderReadsABlockAsItsStructHasIt) {
    glsl::ClearingUniforms holes;
    holes.clearings[1] = {Shape::ellipsoid, {1, 2, 3}, {4, 5, 6}, glm::mat3(7, 8, 9, 10, 11, 12, 13, 14, 15)};
    holes.clearings.back().basis[2].y = 19;
    glsl::GrownUniforms grown;
    grown.few_grown[1] = {.first_clearing = 16, .base = 17, .near_stride = 18};
    const std::vector<glm::vec4> read = probe(
        {"render/clouds/shapes/clearings.hpp#ClearingUniforms", "render/clouds/media/grown_clouds.hpp#GrownUniforms"},
        "Solid solid = clearings[1]; GrownCloud cloud = few_grown[1];"
        "return i == 0 ? vec4(solid.shape == SHAPE_ELLIPSOID, solid.centre.z, solid.half_size.x, solid.basis[1].z)"
        " : vec4(cloud.first_clearing, cloud.base, cloud.near_stride, clearings[MAX_CLEARINGS - 1].basis[2].y);",
        2, {gl::block(holes), gl::block(grown)});
    EXPECT_EQ(read, (std::vector<glm::vec4>{{1, 3, 4, 12}, {16, 17, 18, 19}}));
}

}  // namespace
}  // namespace virga::test
