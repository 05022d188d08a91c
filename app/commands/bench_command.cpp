#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <nlohmann/json.hpp>

#include "app/commands/headless_renderer.hpp"
#include "app/commands/progress.hpp"
#include "render/base/version.hpp"
#include "render/gl/readback.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

using Clock = std::chrono::steady_clock;
using Report = nlohmann::ordered_json;

constexpr float frame_seconds = 1.0F / 60;
/// Untimed, so that the history has filled and every program has been compiled.
constexpr int warmup_frames = 16;
/// Those that draw nothing, for the CPU's share.
constexpr int cpu_frames = 32;

double ms_since(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

/// From the scene's own camera: forward at 60 m/s, climbing at 5 m/s and turning at 6 degrees a second, in a wind of at
/// least 10 m/s. In a lapse the sun also sinks by 1.5 degrees a second, and each layer's coverage grows by 0.015.
Shot bench_shot(const OpenScene& open, const DriftTable& drifts, const DrawOptions& draw, Motion motion, int frame) {
    constexpr float hours_per_degree = 0.1F;
    const Scene& scene = open.scene;
    const float seconds = static_cast<float>(frame) * frame_seconds;
    const double start = draw.time.value_or(scene.time);
    if (motion == Motion::scene) return Shot::of(scene, drifts, start + seconds, *draw.size);
    Scene flown = scene_at(scene, start);
    flown.camera = camera_at(flown, open.supply.assets, start);
    flown.camera_file = {};
    flown.wind.speed = std::max(flown.wind.speed, 10.0F);
    flown.camera.position += (60.0F * direction_from(flown.camera.heading, 0) + glm::vec3(0, 5, 0)) * seconds;
    flown.camera.heading += 6 * seconds;
    if (motion == Motion::lapse) {
        // There and back, so that a long run stays under one kind of sky.
        constexpr float turning_s = 10;
        const float lapsed_s = turning_s - std::abs(std::fmod(seconds, 2 * turning_s) - turning_s);
        flown.sun.elevation = std::max(flown.sun.elevation - 1.5F * lapsed_s, -90.0F);
        flown.sun.hour += 1.5F * hours_per_degree * lapsed_s;
        for (CloudLayer& layer : flown.clouds.layers)
            layer.coverage += (layer.coverage < 0.85F ? 0.015F : -0.015F) * lapsed_s;
    }
    return Shot::of(flown, start + seconds, *draw.size);
}

/// Frames a second, with no timers and with two frames in flight, as in a window with no vsync.
double throughput(const std::function<void()>& draw_next, int frames) {
    constexpr GLuint64 patience_ns = 60'000'000'000;
    std::deque<gl::Fence> in_flight;
    const Clock::time_point start = Clock::now();
    for (int frame = 0; frame < frames || !in_flight.empty(); ++frame) {
        if (frame < frames) {
            draw_next();
            in_flight.push_back(gl::make_fence());
        }
        if (frame == 0) continue;
        glClientWaitSync(in_flight.front().get(), GL_SYNC_FLUSH_COMMANDS_BIT, patience_ns);
        in_flight.pop_front();
    }
    return 1000 * frames / ms_since(start);
}

/// The nearest-rank percentile of sorted values.
double percentile(const std::vector<double>& sorted, double share) {
    return sorted.at(static_cast<std::size_t>(std::ceil(share * static_cast<double>(sorted.size()))) - 1);
}

Report measure(const DrawOptions& draw, const BenchOptions& options) {
    const int frames = options.frames;
    OpenScene open(draw.scene);
    open.check();
    const DriftTable drifts(open.scene);
    const Clock::time_point started = Clock::now();
    HeadlessRenderer headless(draw);

    Progress progress("benchmark");
    Renderer& renderer = headless.renderer;
    int frame = 0;
    const auto next_shot = [&] {
        Shot shot = open.whole(bench_shot(open, drifts, draw, options.motion, frame++));
        progress.show(static_cast<double>(frame) / (warmup_frames + 2 * frames + 1 + cpu_frames));
        return shot;
    };
    const auto timed_frame = [&] {
        Shot shot = next_shot();
        const Clock::time_point start = Clock::now();
        renderer.realtime_mode().draw(std::move(shot), frame_seconds);
        headless.finish();
        return ms_since(start);
    };

    timed_frame();
    const double startup_ms = ms_since(started);
    while (frame < warmup_frames) timed_frame();
    gl::PassTimer& timer = renderer.runner().timer();
    timer.set_enabled(true);
    std::vector<double> frame_ms(static_cast<std::size_t>(frames));
    std::ranges::generate(frame_ms, timed_frame);
    std::ranges::sort(frame_ms);
    timer.set_enabled(false);
    const double frames_per_second =
        throughput([&] { renderer.realtime_mode().draw(next_shot(), frame_seconds); }, frames);
    const std::size_t realtime_bytes = renderer.runner().resources().bytes();
    // What the window goes on to when nothing moves.
    renderer.final_mode().draw(next_shot(), 1);
    headless.finish();

    renderer.runner().stop_drawing();
    std::vector<double> cpu_ms(cpu_frames);
    std::ranges::generate(cpu_ms, timed_frame);
    std::ranges::sort(cpu_ms);
    progress.finish();

    Report passes = Report::array();
    for (const gl::PassTime& pass : timer.collect())
        passes.push_back({{"name", pass.name}, {"mean_ms", pass.ms / frames}});
    return {{"version", version()},
            {"renderer", gl::driver_info().renderer},
            {"scene", draw.scene.source},
            {"size", {draw.size->x, draw.size->y}},
            {"quality", draw.scene.quality},
            {"motion", motion_names.at(static_cast<std::size_t>(options.motion))},
            {"frames", frames},
            {"startup_ms", startup_ms},
            {"gpu_memory_mb", static_cast<double>(realtime_bytes) / (1 << 20)},
            {"peak_gpu_memory_mb", static_cast<double>(renderer.runner().resources().peak_bytes()) / (1 << 20)},
            {"frames_per_second", frames_per_second},
            {"cpu_ms", percentile(cpu_ms, 0.5)},
            {"frame_ms",
             {{"median", percentile(frame_ms, 0.5)}, {"p95", percentile(frame_ms, 0.95)}, {"max", frame_ms.back()}}},
            {"passes", passes}};
}

/// A report's figures by their names in the table.
std::vector<std::pair<std::string, double>> rows_of(const Report& report) {
    std::vector<std::pair<std::string, double>> rows;
    for (const Report& pass : report.at("passes")) rows.emplace_back(pass.at("name"), pass.at("mean_ms"));
    for (const char* statistic : {"median", "p95", "max"})
        rows.emplace_back(fmt::format("frame, {}", statistic), report.at("frame_ms").at(statistic));
    // Earlier reports lack some of these.
    if (report.contains("frames_per_second"))
        rows.emplace_back("frame, in flight", 1000 / report.at("frames_per_second").get<double>());
    if (report.contains("cpu_ms")) rows.emplace_back("frame, CPU's share", report.at("cpu_ms"));
    rows.emplace_back("first frame", report.at("startup_ms"));
    rows.emplace_back("GPU memory", report.at("gpu_memory_mb"));
    if (report.contains("peak_gpu_memory_mb")) rows.emplace_back("GPU memory, peak", report.at("peak_gpu_memory_mb"));
    return rows;
}

std::string describe(const Report& report) {
    return fmt::format("{} at {}x{}, {} quality, on {}", report.at("scene").get<std::string>(),
                       report.at("size").at(0).get<int>(), report.at("size").at(1).get<int>(),
                       report.at("quality").get<std::string>(), report.at("renderer").get<std::string>());
}

/// Always a list.
Report read_reports(const std::filesystem::path& path) {
    try {
        const Report file = Report::parse(read_file(path, std::size_t{16} << 20U));
        Report reports = file.is_array() ? file : Report::array({file});
        for (const Report& report : reports) {
            describe(report);
            rows_of(report);
        }
        return reports;
    } catch (const Report::exception& error) {
        throw InputError(fmt::format("{} is not a report from bench --json: {}", path.string(), error.what()));
    }
}

void print_table(const Report& report, const Report& earlier_reports) {
    const auto earlier = std::find_if(earlier_reports.begin(), earlier_reports.end(),
                                      [&](const Report& other) { return other.at("scene") == report.at("scene"); });
    fmt::print("{}\n", describe(report));
    std::vector<std::pair<std::string, double>> before;
    if (earlier != earlier_reports.end()) {
        fmt::print("compared with {}\n", describe(*earlier));
        before = rows_of(*earlier);
    } else if (!earlier_reports.empty()) {
        fmt::print("the earlier report does not have this scene\n");
    }
    for (const auto& row : rows_of(report)) {
        fmt::print("  {:<28}{:>10.2f} {}", row.first, row.second, row.first.starts_with("GPU memory") ? "MB" : "ms");
        const auto old = std::ranges::find(before, row.first, &std::pair<std::string, double>::first);
        if (old != before.end() && old->second > 0)
            fmt::print("   was {:>9.2f}  {:+6.1f}%", old->second, 100 * (row.second / old->second - 1));
        fmt::print("\n");
    }
    fmt::print("\n");
}

}  // namespace

void run_bench(DrawOptions draw, const BenchOptions& options) {
    draw.size = draw.size.value_or(DrawOptions::default_size);
    if (draw.scene.quality.empty()) draw.scene.quality = "medium";
    const Report earlier = options.compare.empty() ? Report::array() : read_reports(options.compare);
    if (!options.json.empty()) check_writable(options.json);

    Report reports = Report::array();
    const std::string only = draw.scene.source.empty() ? default_preset : draw.scene.source;
    for (const std::string& source : options.all_presets ? preset_names() : std::vector{only}) {
        draw.scene.source = source;
        reports.push_back(measure(draw, options));
        print_table(reports.back(), earlier);
    }
    if (options.json.empty()) return;
    write_file(
        options.json,
        (options.all_presets ? reports : reports.front()).dump(2, ' ', false, Report::error_handler_t::replace) + '\n');
}

}  // namespace virga
