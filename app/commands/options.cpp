#include "app/commands/options.hpp"

#include <spdlog/spdlog.h>

#include "app/editor/document/own_presets.hpp"
#include "render/assets/height_map_report.hpp"
#include "render/gl/shaders/shader_library.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/scene/consistency.hpp"

namespace virga {

SceneFile SceneOptions::read(const MayReach& may_reach) const {
    SceneFile file = read_scene_or_own_preset(source.empty() ? default_preset : source, may_reach);
    if (!quality.empty()) apply_quality(file.scene, quality);
    for (const std::string& assignment : assignments) apply_assignment(file.scene, assignment);
    check_consistent(file.scene);
    return file;
}

OpenScene::OpenScene(const SceneOptions& options) {
    SceneFile file = options.read();
    scene = std::move(file.scene);
    mentions_ = std::move(file.mentions);
    supply = cache.wait_for(without_volumes(scene.without_keys()), 0);
    for (const AssetFault& fault : supply.faults) {
        const bool is_lost_model = fault.is_missing && fault.slot.parameter->section == "models";
        if (!is_lost_model && !fault.is_hidden) throw InputError(fault.message(mentions_));
    }
    if (supply.assets.heights) spdlog::info("{}", describe_height_map(supply.assets.land_of(scene.terrain)));
    for (const std::string& notice : migration_notices(scene, supply.assets, file.version)) spdlog::warn("{}", notice);
    warn_of(supply.assets);
}

Shot OpenScene::whole(Shot shot) {
    supply = cache.wait_for(shot.scene, shot.drift.time);
    check();
    warn_of(supply.assets);
    shot.attach(supply.assets);
    return shot;
}

void OpenScene::warn_of(const Assets& assets) {
    for (const std::string& warning : file_warnings(scene, assets)) {
        if (warnings_.insert(warning).second) spdlog::warn("{}", warning);
    }
}

void log_problem(const gl::Problem& problem) {
    spdlog::log(problem.kind == gl::Problem::Kind::error ? spdlog::level::warn : spdlog::level::debug, "{}",
                problem.text);
}

gl::ShaderReader DrawOptions::shader_reader() const {
    return shader_folder.empty() ? gl::read_embedded_shader : gl::folder_shader_reader(shader_folder);
}

}  // namespace virga
