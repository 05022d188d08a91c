#include "app/editor/actions/imports.hpp"

#include <fmt/format.h>

#include "app/editor/actions/framing.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/files/text.hpp"
#include "render/io/files/typed_text.hpp"
#include "render/io/gltf/gltf_camera.hpp"
#include "render/io/gltf/gltf_file.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/io/scene/named_files.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/terrain/height_map_file.hpp"
#include "render/io/terrain/height_map_report.hpp"
#include "render/scene/consistency.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// `use` gets the model, with its file read, on the window's thread.
template <class Use>
void read_model_then(Editor& editor, const std::string& file, const Use& use) {
    editor.imports.add(file, [path = resolved_path(file, {}), use](const OnProgress& on_progress) {
        return [model = Model{.file = path_text(path), .data = read_gltf(path, on_progress)}, use] { use(model); };
    });
}

/// After the files that are being read, since one of them may be the scene that this one is meant for.
void in_turn(Editor& editor, const std::string& file, const ImportQueue::Finish& use) {
    if (!editor.imports.loading()) return use();
    editor.imports.add(file, [use](const OnProgress&) { return use; });
}

bool append_model(Editor& editor, const Model& model) {
    const bool fits = editor.edit([&](Scene& scene) {
        apply_assignment(scene, fmt::format("models.{}={{}}", scene.models.size()));
        scene.models.back() = model;
    });
    if (fits) editor.notices.warn_of_all(file_warnings(editor.scene()));
    return fits;
}

void place_in_view(Editor& editor, Model model, Renderer& renderer) {
    // It stands on the ground if the camera is no higher than this share of its distance.
    constexpr float steepest_view = 0.6F;
    const ModelBox& box = model.data->box;
    const Camera& camera = editor.now().camera;
    const glm::vec3 middle = (box.low + box.high) / 2.0F;
    const float distance = std::max(glm::distance(box.low, box.high), 0.5F) / std::tan(glm::radians(camera.fov) / 2);
    const glm::vec3 ahead = camera.position + direction_from(camera.heading, 0) * distance;
    model.on_ground = camera.position.y - renderer.probe().ground_altitude(editor.now(), {ahead.x, ahead.z}) <
                      steepest_view * distance;
    model.position = model.on_ground
                         ? glm::vec3(ahead.x - middle.x, -box.low.y, ahead.z - middle.z)
                         : camera.position + direction_from(camera.heading, camera.pitch) * distance - middle;
    model.position = glm::clamp(model.position, -1e6F, 1e6F);
    if (append_model(editor, model)) select_last(editor, "models");
}

/// `is_chosen` takes a model and its index.
template <class IsChosen>
void give_file_to_models(Editor& editor, const std::string& file, const IsChosen& is_chosen) {
    read_model_then(editor, file, [&editor, is_chosen](const Model& read) {
        const bool fits = editor.edit([&](Scene& scene) {
            for (std::size_t i = 0; i < scene.models.size(); ++i) {
                if (!is_chosen(scene.models[i], i)) continue;
                scene.models[i].file = read.file;
                scene.models[i].data = read.data;
            }
        });
        if (fits) editor.notices.warn_of_all(file_warnings(editor.scene()));
    });
}

/// From the south, out of the clouds, and no farther than the haze lets one see.
void look_at_height_map(Editor& editor) {
    constexpr float farthest_m = 12000;
    constexpr float clearance_m = 150;
    constexpr float height_per_distance = 0.14F;
    const Terrain& terrain = editor.now().terrain;
    const float distance = std::min(0.5F * PlacedHeightMap::of(terrain).size_m.y, farthest_m);
    const glm::vec2 south = terrain.offset + glm::vec2(0, distance);
    const float ground = blended_altitude(terrain, south, 0);
    float altitude = ground + height_per_distance * distance;
    for (const CloudLayer& layer : editor.now().clouds.layers) {
        const bool is_inside = altitude > layer.base - clearance_m && altitude < layer.base + layer.thickness;
        if (!is_inside || !layer.visible) continue;
        altitude = layer.base - ground > 2 * clearance_m ? layer.base - clearance_m : layer.base + layer.thickness;
    }
    editor.viewing.walking = false;
    editor.set_camera({.position = {south.x, altitude, south.y}, .pitch = 2});
}

void lay_height_map(Editor& editor, const std::string& file, const std::shared_ptr<const HeightMap>& map) {
    const bool is_first = !editor.scene().terrain.heights;
    const bool fits = editor.edit([&](Scene& scene) {
        Terrain& terrain = scene.terrain;
        terrain.enabled = terrain.georeferenced = true;
        terrain.heightmap = file;
        terrain.heights = map;
        // What was typed for another map must not overrule what this one says.
        if (map->survey.size_m) apply_assignment(scene, "terrain.heightmap_width=0");
        if (map->survey.range_m) apply_assignment(scene, "terrain.heightmap_range=[0,0]");
    });
    if (!fits) return;
    if (is_first || map->survey.size_m) look_at_height_map(editor);
    editor.select({.section = "terrain"});
    editor.notices.announce(describe_height_map(editor.now().terrain));
    editor.notices.warn_of_all(height_map_warnings(editor.now().terrain));
}

}  // namespace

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

void add_model(Editor& editor, const std::string& file, Renderer& renderer) {
    read_model_then(editor, file, [&editor, &renderer](const Model& model) { place_in_view(editor, model, renderer); });
}

void relink_model(Editor& editor, const std::string& lost, const std::string& found) {
    give_file_to_models(editor, found, [lost](const Model& model, std::size_t) { return model.file == lost; });
}

void replace_model(Editor& editor, std::size_t item, const std::string& file) {
    // The list may change while the file is read.
    give_file_to_models(editor, file,
                        [item, old = editor.scene().models.at(item).file](const Model& model, std::size_t i) {
                            return i == item && model.file == old;
                        });
}

void use_height_map(Editor& editor, const std::string& file) {
    editor.imports.add(file, [&editor, path = resolved_path(file, {})](const OnProgress& on_progress) {
        return [&editor, path, map = read_height_map(path, true, on_progress)] {
            lay_height_map(editor, path_text(path), map);
        };
    });
}

bool set_file(Editor& editor, const Slot& slot, const std::string& file) {
    if (!file.empty() && slot.key() == "terrain.heightmap") {
        use_height_map(editor, file);
    } else if (!file.empty() && slot.parameter->section == "models" && slot.item < editor.scene().models.size()) {
        replace_model(editor, slot.item, file);
    } else {
        return editor.set(slot.key(), file);
    }
    return true;
}

void use_height_maps_place(Editor& editor) {
    constexpr float degrees_per_hour = 15;
    const std::shared_ptr<const HeightMap> map = editor.scene().terrain.heights;
    if (!map || !map->survey.place) return;
    const glm::vec2 place = *map->survey.place;
    const float offset = std::round(place.y / degrees_per_hour);
    const bool fits = editor.edit([&](Scene& scene) {
        for (const std::string& value :
             {std::string("mode=location"), std::string("time_zone=''"), fmt::format("latitude={}", place.x),
              fmt::format("longitude={}", place.y), fmt::format("utc_offset={}", offset)})
            apply_assignment(scene, "sun." + value);
    });
    if (fits)
        editor.notices.announce(
            fmt::format("The sun now follows the map's place, in UTC{:+}. Set its date and hour", offset));
}

namespace {

bool follow_camera(Editor& editor, const std::string& file, const std::shared_ptr<const CameraPath>& path,
                   Renderer& renderer) {
    const glm::vec3 camera = editor.now().camera.position;
    const glm::vec3 under_camera(camera.x, renderer.probe().ground_altitude(editor.now(), {camera.x, camera.z}),
                                 camera.z);
    editor.drop_changes();
    const bool fits = editor.edit([&](Scene& scene) {
        if (!scene.camera_file.path) scene.camera_file.origin = glm::clamp(under_camera, -1e6F, 1e6F);
        find_slot(scene, "camera.file").set(scene, file);
        scene.camera_file.path = path;
        Output& output = scene.output;
        if (path->aspect) output.size = size_with_aspect(output.size, std::clamp(*path->aspect, 0.1F, 10.0F));
        if (path->end_time() > 0) output.frames = {0, output.frame_at(path->end_time())};
    });
    if (!fits) return false;
    editor.viewing.walking = false;
    editor.select({.section = "camera"});
    editor.notices.announce("The camera now follows " + utf8_path(file).filename().string());
    editor.notices.warn_of_all(editor.scene().camera_file.path->warnings);
    return true;
}

/// Its camera takes the view if it moves, if it is all that the file has, or if the camera is selected.
void import_gltf(Editor& editor, Renderer& renderer, const std::string& file) {
    const bool is_wanted = editor.selection.section == "camera";
    editor.imports.add(file,
                       [&editor, &renderer, is_wanted,
                        source = resolved_path(file, {})](const OnProgress& on_progress) -> ImportQueue::Finish {
                           std::shared_ptr<const CameraPath> path;
                           try {
                               path = read_gltf_camera(source);
                           } catch (const InputError&) {
                               // It is a model, or else reading it as one will say what is wrong.
                           }
                           const bool has_model = !path || (path->is_among_meshes && !is_wanted);
                           const Model model{.file = path_text(source),
                                             .data = has_model ? read_gltf(source, on_progress) : nullptr};
                           if (has_model && (!path || path->end_time() == 0))
                               return [&editor, &renderer, model] { place_in_view(editor, model, renderer); };
                           return [&editor, &renderer, path, model = model]() mutable {
                               if (!follow_camera(editor, model.file, path, renderer) || !model.data) return;
                               // It keeps its place and its time beside the camera.
                               model.position = editor.scene().camera_file.origin;
                               model.playback = Playback::once;
                               append_model(editor, model);
                           };
                       });
}

}  // namespace

bool use_camera_file(Editor& editor, const std::string& file, Renderer& renderer) {
    const std::filesystem::path source = resolved_path(file, {});
    std::shared_ptr<const CameraPath> path;
    return editor.notices.attempt([&] { path = read_gltf_camera(source); }) &&
           follow_camera(editor, path_text(source), path, renderer);
}

bool holds_scene(const std::filesystem::path& path) {
    try {
        return lower_case(path.extension().string()) == ".toml" || !scene_in_picture(path).empty();
    } catch (const InputError&) {
        return false;
    }
}

void import_file(Editor& editor, Renderer& renderer, const std::string& path) {
    const std::string ending = lower_case(utf8_path(path).extension().string());
    if (ending == ".vdb") {
        in_turn(editor, path, [&editor, path] { add_volume(editor, path); });
    } else if (ending == ".gltf" || ending == ".glb") {
        import_gltf(editor, renderer, path);
    } else if (ending == ".fbx" || ending == ".obj" || ending == ".blend" || ending.starts_with(".usd")) {
        editor.notices.warn(fmt::format("Virga reads models as glTF. Export {} as a .glb", path));
    } else if (is_elevation_file(utf8_path(path)) || editor.selection.section == "terrain") {
        use_height_map(editor, path);
    } else {
        in_turn(editor, path,
                [&editor, path] { editor.set(fmt::format("clouds.layers.{}.weather_map", editor.brush.layer), path); });
    }
}

}  // namespace virga
