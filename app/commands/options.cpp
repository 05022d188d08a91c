#include "app/commands/options.hpp"

#include "app/files/scene_reader.hpp"
#include "render/gl/shader_library.hpp"
#include "render/scene/consistency.hpp"

namespace virga {

Scene SceneOptions::load() const {
    Scene scene = load_scene(source.empty() ? default_preset : source);
    if (!quality.empty()) apply_quality(scene, quality);
    for (const std::string& assignment : assignments) apply_assignment(scene, assignment);
    check_consistent(scene);
    return scene;
}

gl::ShaderReader DrawOptions::shader_reader() const {
    return shader_folder.empty() ? gl::read_embedded_shader : gl::folder_shader_reader(shader_folder);
}

}  // namespace virga
