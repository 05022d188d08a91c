// The commands that only print.
#include <fmt/format.h>

#include <spdlog/spdlog.h>
#include "app/commands/options.hpp"
#include "app/editor/document/own_presets.hpp"
#include "app/platform/headless_context.hpp"
#include "render/base/version.hpp"
#include "render/gl/driver.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/loading/scene_pack.hpp"

namespace virga {
namespace {

void print_params_as_text() {
    for (const Parameter& parameter : parameter_table().parameters) {
        const std::string unit = parameter.info.unit.empty() ? "" : fmt::format(" ({})", parameter.info.unit);
        fmt::print("{}{}: {}; default {}\n    {}\n", parameter.key(), unit, parameter.accepted(),
                   format_value(parameter.default_value), parameter.info.help);
    }
}

void print_params_as_markdown() {
    fmt::print("# Parameters\n\nEvery key of a [scene](scenes.md). `virga params --markdown` writes this page.\n");
    std::string_view section = "none yet";
    for (const Parameter& parameter : parameter_table().parameters) {
        if (std::exchange(section, parameter.section) != parameter.section) {
            fmt::print("\n## {}\n\n", section.empty() ? "Top level" : section);
            if (const ParameterList* list = find_list(section)) fmt::print("A list of at most {}.\n\n", list->limit);
            fmt::print("| key | default | unit | takes | meaning |\n|---|---|---|---|---|\n");
        }
        fmt::print("| `{}` | `{}` | {} | {} | {} |\n", parameter.name, format_value(parameter.default_value),
                   parameter.info.unit, parameter.accepted(), parameter.info.help);
    }
}

}  // namespace

void run_show(const SceneOptions& scene) {
    fmt::print("{}", format_scene(OpenScene(scene).scene));
}

void run_pack(const SceneOptions& scene, const std::filesystem::path& path) {
    const OpenScene open(scene);
    for (const std::string& stray : pack_scene(open.scene, open.supply.assets, path).strays)
        spdlog::warn("{}", stray_notice(stray));
    fmt::print("{}\n", path.string());
}

void run_presets() {
    for (const auto& names : {preset_names(), own_preset_names()}) {
        for (const std::string& name : names) fmt::print("{}\n", name);
    }
}

void run_params(bool markdown) {
    markdown ? print_params_as_markdown() : print_params_as_text();
}

void run_info(const std::string& device) {
    const std::vector<std::string> devices = HeadlessContext::devices();
    const HeadlessContext context(device);
    const gl::DriverInfo info = gl::driver_info();
    fmt::print("Virga:    {}\nvendor:   {}\nrenderer: {}{}\nOpenGL:   {}\nGLSL:     {}\n", version(), info.vendor,
               info.renderer, info.software ? " (software)" : "", info.version, info.glsl_version);
    for (std::size_t i = 0; i < devices.size(); ++i) fmt::print("device {}: {}\n", i, devices[i]);
}

}  // namespace virga
