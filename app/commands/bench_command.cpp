#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/commands/headless_renderer.hpp"
#include "app/commands/progress.hpp"
#include "app/files/file_io.hpp"
#include "app/files/scene_reader.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

using Clock = std::chrono::steady_clock;
using Report = nlohmann::ordered_json;

constexpr float frame_seconds = 1.0F / 60;
/// Untimed, so that the history has filled and every program has been compiled.
constexpr int warmup_frames = 16;

double ms_since(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

/// From the scene's own camera: forward at 60 m/s, climbing at 5 m/s and turning at 6 degrees a second, in a wind of at
/// least 10 m/s.
Shot flight_shot(const Scene& scene, const DrawOptions& draw, int frame) {
    const float seconds = static_cast<float>(frame) * frame_seconds;
    Scene flown = scene_at(scene, draw.time);
    flown.wind.speed = std::max(flown.wind.speed, 10.0F);
    flown.camera.position += (60.0F * direction_from(flown.camera.heading, 0) + glm::vec3(0, 5, 0)) * seconds;
    flown.camera.heading += 6 * seconds;
    return Shot::of(flown, draw.time + seconds, draw.size);
}

/// The nearest-rank percentile of sorted values.
double percentile(const std::vector<double>& sorted, double share) {
    return sorted.at(static_cast<std::size_t>(std::ceil(share * static_cast<double>(sorted.size()))) - 1);
}

Report measure(const Scene& scene, const DrawOptions& draw, int frames) {
    const Clock::time_point started = Clock::now();
    HeadlessRenderer headless(draw);
    Progress progress("benchmark");
    const auto timed_frame = [&](int frame) {
        const Clock::time_point start = Clock::now();
        headless.renderer.draw_frame(flight_shot(scene, draw, frame), frame_seconds);
        headless.finish();
        const double ms = ms_since(start);
        progress.show(static_cast<double>(frame) / (warmup_frames + frames));
        return ms;
    };

    timed_frame(0);
    const double startup_ms = ms_since(started);
    for (int frame = 1; frame < warmup_frames; ++frame) timed_frame(frame);
    gl::PassTimer& timer = headless.renderer.runner().timer();
    timer.set_enabled(true);
    std::vector<double> frame_ms(static_cast<std::size_t>(frames));
    std::ranges::generate(frame_ms, [&, frame = warmup_frames]() mutable { return timed_frame(frame++); });
    std::ranges::sort(frame_ms);
    progress.finish();

    Report passes = Report::array();
    for (const gl::PassTime& pass : timer.collect()) passes.push_back({{"name", pass.name}, {"mean_ms", pass.ms / frames}});
    return {{"version", VIRGA_VERSION},
            {"renderer", gl::driver_info().renderer},
            {"scene", draw.scene.source},
            {"size", {draw.size.x, draw.size.y}},
            {"quality", draw.scene.quality},
            {"frames", frames},
            {"startup_ms", startup_ms},
            {"gpu_memory_mb", static_cast<double>(headless.renderer.gpu_memory_bytes()) / (1 << 20)},
            {"frame_ms", {{"median", percentile(frame_ms, 0.5)}, {"p95", percentile(frame_ms, 0.95)}, {"max", frame_ms.back()}}},
            {"passes", passes}};
}

void print_table(const Report& report, const DrawOptions& draw) {
    const auto row = [](std::string_view name, const Report& value, std::string_view unit) {
        fmt::print("{:<28}{:>10.2f} {}\n", name, value.get<double>(), unit);
    };
    fmt::print("{} at {}x{}, {} quality, on {}\n\n", draw.scene.source, draw.size.x, draw.size.y, draw.scene.quality,
               report["renderer"].get<std::string>());
    for (const Report& pass : report["passes"]) row(pass["name"].get<std::string>(), pass["mean_ms"], "ms");
    fmt::print("\n");
    for (const char* statistic : {"median", "p95", "max"}) row(fmt::format("frame, {}", statistic), report["frame_ms"][statistic], "ms");
    row("first frame", report["startup_ms"], "ms");
    row("GPU memory", report["gpu_memory_mb"], "MB");
}

}  // namespace

void run_bench(DrawOptions draw, const BenchOptions& options) {
    if (draw.scene.source.empty()) draw.scene.source = default_preset;
    if (draw.scene.quality.empty()) draw.scene.quality = "medium";
    const Scene scene = draw.scene.load();
    if (!options.json.empty()) check_writable(options.json);

    const Report report = measure(scene, draw, options.frames);
    print_table(report, draw);
    if (!options.json.empty()) write_file(options.json, report.dump(2, ' ', false, Report::error_handler_t::replace) + '\n');
}

}  // namespace virga
