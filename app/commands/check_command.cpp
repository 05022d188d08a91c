#include <fmt/format.h>

#include <chrono>
#include <set>

#include "app/commands/known_answers.hpp"
#include "app/commands/options.hpp"
#include "app/platform/headless_context.hpp"
#include "render/base/version.hpp"
#include "render/gl/driver.hpp"

namespace virga {

void run_check(const DrawOptions& draw, std::optional<gl::Tuning> tuning) {
    const auto started = std::chrono::steady_clock::now();
    const HeadlessContext context(draw.device, ContextUse::debugging);
    std::set<std::string> problems;
    std::set<std::string> unset_inputs;
    const auto note = [&](const gl::Problem& problem) {
        (problem.kind == gl::Problem::Kind::error ? problems : unset_inputs).insert(problem.text);
    };
    const gl::DebugOutput debug_output(note);
    // With no cache, so that all that it checks is made by this driver.
    Renderer renderer(
        std::make_shared<gl::PassRunner>(draw.shader_reader(), note, tuning.value_or(gl::tuning_of_driver())));
    const gl::DriverInfo driver = gl::driver_info();
    fmt::print("Virga {}\n{}, {}\nOpenGL {}, GLSL {}\n\n", version(), driver.vendor, driver.renderer, driver.version,
               driver.glsl_version);

    std::size_t failed = 0;
    const std::vector<KnownAnswer> answers = known_answers();
    for (const KnownAnswer& answer : answers) {
        double found = std::numeric_limits<double>::quiet_NaN();
        try {
            found = answer.measure(renderer);
        } catch (const std::runtime_error& error) {
            problems.insert(error.what());
        }
        const bool holds = std::abs(found - answer.right) <= answer.tolerance;
        failed += holds ? 0 : 1;
        fmt::print("{:<7}{:<46}{:>10.4g}   should be {:.4g}, within {:.2g}\n", holds ? "ok" : "FAILED", answer.name,
                   found, answer.right, answer.tolerance);
        std::fflush(stdout);
    }
    if (const std::string& error = renderer.runner().shaders().error(); !error.empty()) problems.insert(error);
    for (const std::string& input : unset_inputs) fmt::print("note   {}, which is harmless if it is unused\n", input);
    for (const std::string& problem : problems) fmt::print("FAILED {}\n", problem);
    fmt::print("\n{} of {} hold, in {:.0f} s\n", answers.size() - failed, answers.size(),
               std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
    std::fflush(stdout);
    if (failed > 0 || !problems.empty())
        throw std::runtime_error("this driver draws some things wrongly. Please report it, with all of the above");
}

}  // namespace virga
