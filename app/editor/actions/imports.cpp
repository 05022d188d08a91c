#include "app/editor/actions/imports.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/editor/actions/framing.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/files/text.hpp"
#include "render/io/gltf/gltf_camera.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/scene/consistency.hpp"
#include "render/scene/orientation.hpp"

namespace virga {

void add_volume(Editor& editor, const std::string& file) {
    editor.notices.attempt([&] {
        Scene trial = editor.scene();
        apply_assignment(trial,
                         fmt::format("clouds.volumes.{}.file={}", trial.clouds.volumes.size(), format_value(file)));
        check_consistent(trial);
        editor.volumes.begin_reading(trial.clouds.volumes.back());
        editor.refresh();
    });
}

bool relink_volume(Editor& editor, const std::string& lost, const std::string& found) {
    return editor.edit([&](Scene& scene) {
        for (std::size_t i = 0; i < scene.clouds.volumes.size(); ++i) {
            const CloudVolume& volume = scene.clouds.volumes[i];
            if (volume.file != lost) continue;
            const bool needs_pattern = volume.is_sequence() && !CloudVolume{found}.is_sequence();
            set_value(scene, find_slot(scene, fmt::format("clouds.volumes.{}.file", i)),
                      needs_pattern ? pattern_of(found) : found);
        }
    });
}

bool add_model(Editor& editor, const std::string& file, Renderer& renderer) {
    // It stands on the ground if the camera is no higher than this share of its distance.
    constexpr float steepest_view = 0.6F;
    const bool fits = editor.edit([&](Scene& scene) {
        apply_assignment(scene, fmt::format("models.{}.file={}", scene.models.size(), format_value(file)));
        Model& model = scene.models.back();
        const ModelData& data = *model.data;
        if (!data.fault.empty()) throw InputError(data.fault);
        const Camera& camera = editor.now().camera;
        const glm::vec3 middle = (data.low + data.high) / 2.0F;
        const float distance =
            std::max(glm::distance(data.low, data.high), 0.5F) / std::tan(glm::radians(camera.fov) / 2);
        const glm::vec3 ahead = camera.position + direction_from(camera.heading, 0) * distance;
        model.on_ground = camera.position.y - renderer.probe().ground_altitude(editor.now(), {ahead.x, ahead.z}) <
                          steepest_view * distance;
        model.position = model.on_ground
                             ? glm::vec3(ahead.x - middle.x, -data.low.y, ahead.z - middle.z)
                             : camera.position + direction_from(camera.heading, camera.pitch) * distance - middle;
        model.position = glm::clamp(model.position, -1e6F, 1e6F);
    });
    if (!fits) return false;
    select_last(editor, "models");
    if (const auto& warnings = editor.scene().models.back().data->warnings; !warnings.empty())
        editor.notices.warn(fmt::format("{}", fmt::join(warnings, "\n")));
    return true;
}

bool relink_model(Editor& editor, const std::string& lost, const std::string& found) {
    return editor.edit([&](Scene& scene) {
        for (std::size_t i = 0; i < scene.models.size(); ++i) {
            if (scene.models[i].file == lost)
                set_value(scene, find_slot(scene, fmt::format("models.{}.file", i)), found);
        }
    });
}

bool use_height_map(Editor& editor, const std::string& file) {
    const bool is_first = !editor.scene().terrain.heights;
    const bool fits = editor.edit([&](Scene& scene) {
        set_value(scene, find_slot(scene, "terrain.heightmap"), file);
        scene.terrain.enabled = true;
    });
    if (!fits || !is_first) return fits;
    const PlacedHeightMap map = PlacedHeightMap::of(editor.now().terrain);
    const glm::vec2 south = editor.now().terrain.offset + glm::vec2(0, 0.5F * map.size_m.y);
    const float altitude = blended_altitude(editor.now().terrain, south, 0) + 0.07F * map.size_m.x;
    editor.viewing.walking = false;
    editor.set_camera({.position = {south.x, altitude, south.y}, .pitch = 2});
    editor.notices.announce("Now set its width and the altitudes of black and white");
    return true;
}

bool use_camera_file(Editor& editor, const std::string& file, Renderer& renderer) {
    const glm::vec3 camera = editor.now().camera.position;
    const glm::vec3 under_camera(camera.x, renderer.probe().ground_altitude(editor.now(), {camera.x, camera.z}),
                                 camera.z);
    editor.drop_changes();
    const bool fits = editor.edit([&](Scene& scene) {
        if (!scene.camera_file.path) scene.camera_file.origin = glm::clamp(under_camera, -1e6F, 1e6F);
        set_value(scene, find_slot(scene, "camera.file"), file);
        const CameraPath& path = *scene.camera_file.path;
        Output& output = scene.output;
        if (path.aspect) output.size = size_with_aspect(output.size, std::clamp(*path.aspect, 0.1F, 10.0F));
        if (path.end_time() > 0) output.frames = {0, output.frame_at(path.end_time())};
    });
    if (!fits) return false;
    editor.viewing.walking = false;
    editor.select({.section = "camera"});
    editor.notices.announce("The camera now follows " + utf8_path(file).filename().string());
    for (const std::string& warning : editor.scene().camera_file.path->warnings) editor.notices.warn(warning);
    return true;
}

namespace {

/// Its camera takes the view if it moves, if it is all that the file has, or if the camera is selected.
void import_gltf(Editor& editor, Renderer& renderer, const std::string& file) {
    const bool is_wanted = editor.selection.section == "camera";
    std::shared_ptr<const CameraPath> path;
    try {
        path = read_gltf_camera(utf8_path(file));
    } catch (const InputError&) {
        // It is a model, or else reading it as one will say what is wrong.
    }
    if (!path || (path->is_among_meshes && path->end_time() == 0 && !is_wanted)) {
        add_model(editor, file, renderer);
        return;
    }
    if (!use_camera_file(editor, file, renderer) || !path->is_among_meshes || is_wanted) return;
    editor.edit([&](Scene& scene) {
        apply_assignment(scene, fmt::format("models.{}.file={}", scene.models.size(), format_value(file)));
        scene.models.back().position = scene.camera_file.origin;
        scene.models.back().on_ground = false;
    });
}

}  // namespace

bool holds_scene(const std::filesystem::path& path) {
    try {
        return lower_case(path.extension().string()) == ".toml" || !scene_in_picture(path).empty();
    } catch (const InputError&) {
        return false;
    }
}

void import_file(Editor& editor, Renderer& renderer, const std::string& path) {
    const std::string ending = lower_case(utf8_path(path).extension().string());
    const bool holds_heights = ending == ".r16" || ending == ".raw" || ending.starts_with(".tif");
    if (ending == ".vdb") {
        add_volume(editor, path);
    } else if (ending == ".gltf" || ending == ".glb") {
        import_gltf(editor, renderer, path);
    } else if (ending == ".fbx" || ending == ".obj" || ending == ".blend" || ending.starts_with(".usd")) {
        editor.notices.warn(fmt::format("Virga reads models as glTF. Export {} as a .glb", path));
    } else if (holds_heights || editor.selection.section == "terrain") {
        if (use_height_map(editor, path)) editor.select({.section = "terrain"});
    } else {
        editor.set(fmt::format("clouds.layers.{}.weather_map", editor.brush.layer), path);
    }
}

}  // namespace virga
