#include <fmt/format.h>

#include <cmath>
#include <cstdio>
#include <nlohmann/json.hpp>

#include "app/commands/headless_renderer.hpp"
#include "app/measures/standard_moves.hpp"
#include "render/base/version.hpp"
#include "render/io/files/file_io.hpp"

namespace virga {
namespace {

std::string aim_of(const StandardMove& move) {
    if (std::isinf(move.most)) return fmt::format("{} or more", move.least);
    return std::isinf(move.least) ? fmt::format("{} at most", move.most)
                                  : fmt::format("{} to {}", move.least, move.most);
}

}  // namespace

void run_quality_report(const DrawOptions& draw, const std::filesystem::path& json) {
    MoveSettings settings{.assignments = draw.scene.assignments};
    settings.size = draw.size.value_or(settings.size);
    if (!draw.scene.quality.empty()) settings.quality = draw.scene.quality;
    constexpr int smallest_side = 64;
    if (std::min(settings.size.x, settings.size.y) < smallest_side)
        throw InputError(fmt::format("--quality-report needs a --size of at least {0}x{0}", smallest_side));
    if (!json.empty()) check_writable(json);

    HeadlessRenderer headless(draw);
    const std::string driver = gl::driver_info().renderer;
    fmt::print("real time at {}x{}, {} quality, 60 frames a second, on {}\n", settings.size.x, settings.size.y,
               settings.quality, driver);
    nlohmann::ordered_json figures;
    for (const StandardMove& move : standard_moves()) {
        const double figure = move.measure(headless.renderer, settings);
        headless.finish();
        figures[std::string(move.name)] = figure;
        const bool is_met = figure >= move.least && figure <= move.most;
        fmt::print("  {:<22}{:>8.2f}  {:<6}{:<14}{}\n", move.name, figure, is_met ? "ok" : "short", aim_of(move),
                   move.description);
        std::fflush(stdout);
    }
    if (json.empty()) return;
    const nlohmann::ordered_json report{{"version", version()},
                                        {"renderer", driver},
                                        {"size", {settings.size.x, settings.size.y}},
                                        {"quality", settings.quality},
                                        {"figures", figures}};
    write_file(json, report.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n');
}

}  // namespace virga
