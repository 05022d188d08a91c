#include "app/commands/options.hpp"

#include <spdlog/spdlog.h>

#include "app/editor/document/own_presets.hpp"
#include "render/gl/shaders/shader_library.hpp"
#include "render/io/scene/named_files.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/terrain/height_map_report.hpp"
#include "render/scene/consistency.hpp"

namespace virga {

Scene SceneOptions::load() const {
    Scene scene = load_scene_or_own_preset(source.empty() ? default_preset : source);
    if (!quality.empty()) apply_quality(scene, quality);
    for (const std::string& assignment : assignments) apply_assignment(scene, assignment);
    check_consistent(scene);
    if (scene.terrain.heights) spdlog::info("{}", describe_height_map(scene.terrain));
    for (const std::string& warning : file_warnings(scene)) spdlog::warn("{}", warning);
    return scene;
}

void log_problem(const gl::Problem& problem) {
    spdlog::log(problem.kind == gl::Problem::Kind::error ? spdlog::level::warn : spdlog::level::debug, "{}",
                problem.text);
}

gl::ShaderReader DrawOptions::shader_reader() const {
    return shader_folder.empty() ? gl::read_embedded_shader : gl::folder_shader_reader(shader_folder);
}

}  // namespace virga
