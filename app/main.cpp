// Reads the command line, runs the command, and turns failures into exit codes.
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>

#include "app/commands/options.hpp"
#include "app/platform/interrupts.hpp"
#include "app/platform/system.hpp"
#include "render/base/frame_rate.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/base/version.hpp"
#include "render/io/files/text.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {
namespace {

constexpr int exit_failed = 1;
constexpr int exit_bad_input = 2;
constexpr int last_frame = 100'000'000;

/// Two whole numbers with `separator` between, as in 1280x720 or 0-99.
std::optional<glm::ivec2> parse_pair(std::string_view text, char separator, int least, int most) {
    glm::ivec2 pair{least - 1};
    const char* const end = text.data() + text.size();
    const char* const middle = std::from_chars(text.data(), end, pair.x).ptr;
    if (middle == end || *middle != separator || std::from_chars(middle + 1, end, pair.y).ptr != end)
        return std::nullopt;
    return std::min(pair.x, pair.y) >= least && std::max(pair.x, pair.y) <= most ? std::optional(pair) : std::nullopt;
}

CLI::Option* add_path(CLI::App& command, const std::string& name, std::filesystem::path& path,
                      const std::string& help) {
    return command.add_option_function<std::string>(
        name, [&path](const std::string& text) { path = utf8_path(text); }, help);
}

/// CLI::Range lets NaN through.
CLI::Validator number_from(double least, double most) {
    const auto check = [=](const std::string& text) {
        char* end = nullptr;
        const double value = std::strtod(text.c_str(), &end);
        const bool fits = end != text.c_str() && *end == '\0' && value >= least && value <= most;
        return fits ? "" : fmt::format("must be a number from {} to {}, not '{}'", least, most, text);
    };
    return {check, ""};
}

template <class Enum, class Names>
void add_choice(CLI::App& command, const std::string& flag, Enum& value, const Names& names, const std::string& help) {
    const std::vector<std::string> choices(names.begin(), names.end());
    const auto store = [&value, choices](const std::string& name) {
        value = static_cast<Enum>(std::ranges::find(choices, lower_case(name)) - choices.begin());
    };
    command.add_option_function<std::string>(flag, store, help)
        ->check(CLI::IsMember(choices, CLI::ignore_case))
        ->type_name("");
}

void add_scene_options(CLI::App& command, SceneOptions& scene) {
    command
        .add_option("SCENE", scene.source,
                    "A preset's name, a TOML file, or a PNG or EXR from Virga (default: cumulus)")
        ->type_name("");
    command.add_option("--set", scene.assignments, "Change one value; repeatable. `virga params` lists the keys")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    command.add_option("--quality", scene.quality, "The tier (default: the scene's own; medium in bench)")
        ->check(CLI::IsMember(std::vector<std::string>(quality_tiers.begin(), quality_tiers.end()), CLI::ignore_case))
        ->type_name("");
}

void add_time_option(CLI::App& command, DrawOptions& draw) {
    command
        .add_option_function<double>(
            "--time", [&draw](double time) { draw.time = time; }, "The clock (default: the scene's own, or 0)")
        ->check(number_from(-1e9, 1e9))
        ->type_name("SECONDS");
}

void add_device_option(CLI::App& command, DrawOptions& draw) {
    command
        .add_option("--device", draw.device, "A number from `virga info`, or a part of a name (default: the first GPU)")
        ->type_name("GPU");
}

void add_shaders_option(CLI::App& command, DrawOptions& draw) {
    add_path(command, "--shaders", draw.shader_folder,
             "Read shaders from this folder; the window reloads them as they change")
        ->check(CLI::ExistingDirectory)
        ->type_name("");
}

void add_draw_options(CLI::App& command, DrawOptions& draw) {
    add_scene_options(command, draw.scene);
    const auto store_size = [&draw](const std::string& text) {
        const std::optional<glm::ivec2> size = parse_pair(lower_case(text), 'x', 1, Output::longest_side);
        if (!size)
            throw InputError(
                fmt::format("--size must be WxH, each from 1 to {}, not '{}'", Output::longest_side, text));
        draw.size = *size;
    };
    command
        .add_option_function<std::string>("--size", store_size, "In pixels (default: 1280x720; in render, output.size)")
        ->type_name("WxH");
    add_time_option(command, draw);
    add_shaders_option(command, draw);
}

void add_frames_option(CLI::App& command, std::optional<glm::ivec2>& frames) {
    const auto store = [&frames](const std::string& text) {
        frames = parse_pair(text.find('-') == std::string::npos ? text + '-' + text : text, '-', 0, last_frame);
        if (!frames || frames->x > frames->y)
            throw InputError(fmt::format("--frames must be FIRST-LAST, such as 0-99, not '{}'", text));
    };
    command
        .add_option_function<std::string>("--frames", store,
                                          "A sequence; #### in the file's name takes the frame number")
        ->type_name("A-B");
}

double frame_rate_from(const std::string& text) {
    const Scene scene;
    const ParameterInfo& range = find_slot(scene, "output.fps").parameter->info;
    const double rate = parse_fraction(text).value_or(0);
    if (!(static_cast<float>(rate) >= range.min && rate <= range.max))
        throw InputError(fmt::format("--fps must be a number from {} to {}, or a fraction such as 30000/1001, not '{}'",
                                     range.min, range.max, text));
    return exact_rate(rate);
}

void add_fps_option(CLI::App& command, auto& fps, const std::string& help) {
    const auto store = [&fps](const std::string& text) { fps = frame_rate_from(text); };
    command.add_option_function<std::string>("--fps", store, help)->type_name("RATE");
}

void add_render_options(CLI::App& command, RenderOptions& render) {
    command.add_option("-o,--output", render.settings.path, "A .png, .jpg, .exr or .hdr file, or an .mp4 video")
        ->required()
        ->type_name("FILE");
    add_choice(command, "--mode", render.mode, std::array{"final", "realtime", "reference"},
               "Full resolution with no history (default); what the window would show; or path-traced clouds");
    add_choice(command, "--view", render.settings.view, debug_view_names, "What to show (default: beauty)");
    command
        .add_option_function<int>(
            "--samples", [&render](int samples) { render.samples = samples; },
            "Samples a pixel (default: output.samples; or 8, and 64 in reference mode)")
        ->check(number_from(1, 1 << 22));
    command.add_option("--seed", render.settings.still.seed, "For the path tracer (default: 0)")
        ->check(number_from(0, 2000));
    command.add_option("--warmup", render.warmup, "Frames drawn in realtime mode, the last included (default: 64)")
        ->check(number_from(1, 65536));
    add_fps_option(command, render.fps, "Frames a second, for --warmup, --frames and --shutter (default: output.fps)");
    command
        .add_option("--shutter", render.settings.shutter,
                    "Motion blur: the share of a frame's time that it is open (default: 0)")
        ->check(number_from(0, 1));
    command
        .add_option_function<float>(
            "--white-luminance", [&render](float white) { render.settings.white_cd_m2 = white; },
            "What 1 stands for in an EXR or an HDR (default: one that suits the scene)")
        ->check(number_from(1e-6, 1e9))
        ->type_name("CD_M2");
    StillSettings& still = render.settings.still;
    add_choice(
        command, "--projection", still.projection, std::array{"perspective", "equirect", "cubemap", "ground_shadow"},
        "A cubemap is six faces in a row; a ground shadow is what the clouds let through (default: perspective)");
    command
        .add_option("--extent", still.extent_m, "The width of a ground shadow's square, which lies under the camera")
        ->check(number_from(1, 2e6))
        ->type_name("METRES");
    add_choice(command, "--color-space", still.color_space, std::array{"rec709", "acescg"},
               "Of an EXR (default: rec709)");
    command.add_flag("--layers", still.layers, "Add clouds, fog and depth to an EXR, for compositing");
    command
        .add_option("--tile", still.tile_size,
                    "The longest side drawn at once, which bounds GPU memory (default: 1024)")
        ->check(number_from(16, 4096));
    command.add_flag("--skip-existing", render.settings.skip_existing,
                     "Leave whole files of the right size, to resume a sequence");
    add_frames_option(command, render.settings.frames);
}

void add_voxel_options(CLI::App& command, VoxelSettings& settings) {
    constexpr double farthest_m = 1e6;
    const auto add_vector = [&](const char* flag, glm::dvec3& vector, double least, const char* help) {
        const auto store = [&vector](const std::array<double, 3>& three) { vector = {three[0], three[1], three[2]}; };
        command.add_option_function<std::array<double, 3>>(flag, store, help)
            ->delimiter(',')
            ->check(number_from(least, farthest_m))
            ->required()
            ->type_name("X,Y,Z");
    };
    command.add_option("-o,--output", settings.path, "A .vdb file")->required()->type_name("FILE");
    add_vector("--center", settings.centre, -farthest_m, "The box's middle: east, altitude, south");
    add_vector("--extent", settings.extent, 0.001, "Its full width, height and depth, in metres");
    command.add_option("--voxel", settings.voxel_m, "A voxel's width")
        ->check(number_from(0.001, 1e4))
        ->required()
        ->type_name("METRES");
    command.add_flag("--half", settings.as_half, "Store half floats, for a smaller file");
    add_frames_option(command, settings.frames);
    add_fps_option(command, settings.fps, "Frames a second, for --frames (default: 24)");
    command.add_flag("--skip-existing", settings.skip_existing,
                     "Leave whole files of the right size, to resume a sequence");
}

int run(std::vector<std::string> arguments) {
    DrawOptions draw;
    RenderOptions render;
    VoxelSettings voxels;
    BenchOptions bench;
    std::filesystem::path output;
    bool markdown = false;
    float target_ms = 0;
    gl::Tuning tuning{};

    CLI::App app("Virga: volumetric clouds and fog. With no command, it opens the window.", "virga");
    app.set_version_flag("--version", std::string("virga ") + version());
    app.require_subcommand(0, 1);
    add_draw_options(app, draw);
    app.add_option("--target-ms", target_ms, "Scale the picture to hold this frame time in the window")
        ->check(number_from(0, 1000));

    CLI::App* command = app.add_subcommand("render", "Write a picture; needs no display");
    add_draw_options(*command, draw);
    add_device_option(*command, draw);
    add_render_options(*command, render);
    command->callback([&] { run_render(draw, render); });

    command = app.add_subcommand("voxelize", "Write the clouds in a box as an OpenVDB fog volume; needs no display");
    add_scene_options(*command, draw.scene);
    add_time_option(*command, draw);
    add_device_option(*command, draw);
    add_voxel_options(*command, voxels);
    command->callback([&] { run_voxelize(draw, voxels); });

    command = app.add_subcommand("bench", "Time a fixed flight with the wind blowing; needs no display");
    add_draw_options(*command, draw);
    add_device_option(*command, draw);
    command->add_option("--frames", bench.frames, "Frames to time (default: 64)")->check(number_from(1, 1e6));
    add_choice(*command, "--motion", bench.motion, motion_names,
               "A fixed flight (default); that with the sun and the coverage changing; or the scene's own keyframes");
    add_path(*command, "--json", bench.json, "Also write the figures here")->type_name("FILE");
    command->add_flag("--all", bench.all_presets, "Time every preset; the JSON is then a list")->excludes("SCENE");
    add_path(*command, "--compare", bench.compare, "Show the change from an earlier --json")->type_name("FILE");
    command
        ->add_flag("--quality-report", bench.quality_report,
                   "Measure the moving picture, and not the time: detail, patterns and flicker in standard moves")
        ->excludes("SCENE", "--all", "--compare", "--frames", "--motion", "--time");
    command->callback([&] { bench.quality_report ? run_quality_report(draw, bench.json) : run_bench(draw, bench); });

    command = app.add_subcommand("passes", "Write a picture of each pass of a real-time frame; needs no display");
    add_draw_options(*command, draw);
    add_device_option(*command, draw);
    add_path(*command, "-o,--output", output, "A folder for them")->required()->type_name("FOLDER");
    command->callback([&] { run_passes(draw, output); });

    command = app.add_subcommand("show", "Print a scene as TOML with every value resolved");
    add_scene_options(*command, draw.scene);
    command->callback([&] { run_show(draw.scene); });

    command = app.add_subcommand("pack", "Save a scene with copies of the files that it uses, for another machine");
    add_scene_options(*command, draw.scene);
    add_path(*command, "-o,--output", output, "A .toml file; the copies go in a folder beside it")
        ->required()
        ->type_name("FILE");
    command->callback([&] { run_pack(draw.scene, output); });

    app.add_subcommand("presets", "List the presets")->callback(run_presets);
    command = app.add_subcommand("params", "List every key with its unit, range and help");
    command->add_flag("--markdown", markdown, "As the tables of docs/parameters.md");
    command->callback([&] { run_params(markdown); });
    command = app.add_subcommand("info", "Describe the graphics driver, and list the devices");
    add_device_option(*command, draw);
    command->callback([&] { run_info(draw.device); });
    command = app.add_subcommand("check", "Test this machine's driver against known answers; needs no display");
    add_device_option(*command, draw);
    add_shaders_option(*command, draw);
    add_choice(*command, "--tuning", tuning, std::array{"gpu", "software"},
               "Arrange the work for this kind of driver (default: the one in use)");
    command->callback([&] { run_check(draw, command->count("--tuning") > 0 ? std::optional(tuning) : std::nullopt); });

    try {
        std::ranges::reverse(arguments);
        app.parse(arguments);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : exit_bad_input;
    }
    if (app.get_subcommands().empty()) run_window(draw, target_ms);
    if (std::fflush(stdout) != 0) throw std::runtime_error("cannot write to standard output");
    return 0;
}

}  // namespace
}  // namespace virga

#ifdef _WIN32
// A laptop's drivers look for these, and then give the program the fast GPU.
extern "C" {
__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}
#endif

int main(int argc, char** argv) {
    try {
        spdlog::set_default_logger(spdlog::stderr_color_st("virga"));
        spdlog::set_pattern("%^%l%$: %v");
        const virga::Interrupts interrupts;
        return virga::run(virga::start_in_utf8(argc, argv));
    } catch (const virga::InputError& error) {
        spdlog::error("{}", error.what());
        return virga::exit_bad_input;
    } catch (const std::exception& error) {
        spdlog::error("{}", virga::cause_of(error));
        return virga::exit_failed;
    }
}
