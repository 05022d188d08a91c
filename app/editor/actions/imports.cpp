#include "app/editor/actions/imports.hpp"

#include <fmt/format.h>

#include "app/editor/actions/framing.hpp"
#include "app/editor/volume_placing.hpp"
#include "render/assets/height_map_report.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/vdb/vdb_file.hpp"
#include "render/scene/consistency.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

using Change = std::function<void(Scene&)>;

/// As a scene would hold it.
std::string chosen_path(Editor& editor, const std::string& file) {
    if (file.starts_with(built_in_scheme)) return file;
    editor.files.allow_server_of(file);
    return path_text(resolved_path(file, {}));
}

/// Reads the files of the scene as `change` would leave it, and changes nothing.
void try_out(Editor& editor, const Change& change, const std::function<void(const Supply&)>& use) {
    const auto trial = [&editor, change] {
        Scene scene = editor.now();
        change(scene);
        check_consistent(scene);
        return scene;
    };
    editor.files.read_files_of(trial, editor.time(), use);
}

/// Throws InputError if it could not be read. A clip that it lacks can be chosen again.
void check_read(const Supply& supply, const std::string& path, std::string_view section = "") {
    for (const AssetFault& fault : supply.faults) {
        const Parameter& parameter = *fault.slot.parameter;
        if (fault.file == path && parameter.info.file != nullptr && parameter.section.starts_with(section))
            throw InputError(fault.cause);
    }
}

/// Makes the change once the file that it names has been read.
void change_to_file(Editor& editor, const std::string& path, const Change& change) {
    try_out(editor, change, [&editor, path, change](const Supply& supply) {
        check_read(supply, path);
        editor.edit(change);
    });
}

template <class Item>
void append(Scene& scene, std::vector<Item>& items, std::string_view list, Item item) {
    apply_assignment(scene, fmt::format("{}.{}={{}}", list, items.size()));
    items.back() = std::move(item);
}

bool append_model(Editor& editor, const Model& model) {
    return editor.edit([&](Scene& scene) { append(scene, scene.models, "models", model); });
}

void place_in_view(Editor& editor, Model model, const Assets& assets, Renderer& renderer) {
    // It stands on the ground if the camera is no higher than this share of its distance.
    constexpr float steepest_view = 0.6F;
    const Box& box = assets.data_of(model)->box;
    const Camera& camera = editor.now().camera;
    const glm::vec3 middle = (box.low + box.high) / 2.0F;
    const float distance = std::max(glm::distance(box.low, box.high), 0.5F) / std::tan(glm::radians(camera.fov) / 2);
    const glm::vec3 ahead = camera.position + direction_from(camera.heading, 0) * distance;
    model.on_ground = camera.position.y - renderer.probe().ground_altitude(editor.land(), {ahead.x, ahead.z}) <
                      steepest_view * distance;
    model.position = model.on_ground
                         ? glm::vec3(ahead.x - middle.x, -box.low.y, ahead.z - middle.z)
                         : camera.position + direction_from(camera.heading, camera.pitch) * distance - middle;
    model.position = glm::clamp(model.position, -1e6F, 1e6F);
    if (append_model(editor, model)) select_last(editor, "models");
}

/// From the south, out of the clouds, and no farther than the haze lets one see.
void look_at_height_map(Editor& editor) {
    constexpr float farthest_m = 12000;
    constexpr float clearance_m = 150;
    constexpr float height_per_distance = 0.14F;
    const Terrain& terrain = editor.now().terrain;
    const float distance = std::min(0.5F * editor.land().placed().size_m.y, farthest_m);
    const glm::vec2 south = terrain.offset + glm::vec2(0, distance);
    const float ground = editor.land().altitude(south, 0);
    float altitude = ground + height_per_distance * distance;
    for (const CloudLayer& layer : editor.now().clouds.layers) {
        const bool is_inside = altitude > layer.base - clearance_m && altitude < layer.base + layer.thickness;
        if (!is_inside || !layer.visible) continue;
        altitude = layer.base - ground > 2 * clearance_m ? layer.base - clearance_m : layer.base + layer.thickness;
    }
    editor.viewing.walking = false;
    editor.set_camera({.position = {south.x, altitude, south.y}, .pitch = 2});
}

void lay_height_map(Scene& scene, const std::string& path) {
    scene.terrain.enabled = scene.terrain.georeferenced = true;
    scene.terrain.heightmap_rules = HeightMapRules::current;
    scene.terrain.heightmap = path;
}

bool follow_camera(Editor& editor, const std::string& file, const CameraPath& path, Renderer& renderer) {
    const glm::vec3 camera = editor.now().camera.position;
    const glm::vec3 under_camera(camera.x, renderer.probe().ground_altitude(editor.land(), {camera.x, camera.z}),
                                 camera.z);
    editor.drop_changes();
    const bool fits = editor.edit([&](Scene& scene) {
        if (scene.camera_file.file.empty()) scene.camera_file.origin = glm::clamp(under_camera, -1e6F, 1e6F);
        scene.camera_file.file = file;
        Output& output = scene.output;
        if (path.aspect) output.size = size_with_aspect(output.size, std::clamp(*path.aspect, 0.1F, 10.0F));
        if (path.end_time() > 0) output.frames = {0, output.frame_at(path.end_time())};
    });
    if (!fits) return false;
    editor.viewing.walking = false;
    editor.select({.section = "camera"});
    editor.notices.announce("The camera now follows " + utf8_path(file).filename().string());
    return true;
}

/// Its camera takes the view if it moves, if it is all that the file has, or if the camera is selected.
void import_gltf(Editor& editor, Renderer& renderer, const std::string& file) {
    const bool is_wanted = editor.selection.section == "camera";
    const Model model{.file = chosen_path(editor, file)};
    const auto as_both = [model](Scene& scene) {
        scene.camera_file.file = model.file;
        scene.models = {model};
    };
    try_out(editor, as_both, [&editor, &renderer, is_wanted, model](const Supply& supply) {
        const std::shared_ptr<const CameraPath>& path = supply.assets.camera;
        const bool has_model = !path || (path->is_among_meshes && !is_wanted);
        if (has_model) check_read(supply, model.file, "models");
        if (has_model && (!path || path->end_time() == 0)) return place_in_view(editor, model, supply.assets, renderer);
        if (!follow_camera(editor, model.file, *path, renderer) || !has_model) return;
        // It keeps its place and its time beside the camera.
        append_model(editor, {.file = model.file,
                              .position = editor.scene().camera_file.origin,
                              .playback = Playback::once,
                              .clip = std::string(all_clips)});
    });
}

void import_image(Editor& editor, const std::string& file) {
    if (file_kind::elevation.has(utf8_path(file)) || editor.selection.section == "terrain")
        return use_height_map(editor, file);
    set_file(editor, find_slot(editor.scene(), fmt::format("clouds.layers.{}.weather_map", editor.brush.layer)), file);
}

bool carries_scene(const std::filesystem::path& path) {
    try {
        return file_kind::openable.has(path) && !scene_in_picture(path).empty();
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

void add_volume(Editor& editor, const std::string& file) {
    const CloudVolume volume{.file = chosen_path(editor, file)};
    const auto add = [volume](Scene& scene) { append(scene, scene.clouds.volumes, "clouds.volumes", volume); };
    try_out(editor, add, [&editor, add, volume](const Supply& supply) {
        check_read(supply, volume.file);
        const VoxelGrid* const voxels = supply.assets.voxels_of(volume);
        const bool fits = editor.edit([&](Scene& scene) {
            add(scene);
            scene.clouds.enabled = true;
            if (voxels != nullptr) scene.clouds.volumes.back() = in_front_of(editor.now().camera, volume, *voxels);
        });
        if (fits) select_last(editor, "clouds.volumes");
    });
}

void add_model(Editor& editor, const std::string& file, Renderer& renderer) {
    const Model model{.file = chosen_path(editor, file)};
    try_out(
        editor, [model](Scene& scene) { scene.models = {model}; },
        [&editor, &renderer, model](const Supply& supply) {
            check_read(supply, model.file, "models");
            place_in_view(editor, model, supply.assets, renderer);
        });
}

void add_model_cloud(Editor& editor, const std::string& file, Renderer& renderer) {
    constexpr float longest_side_m = 3000;
    constexpr float thinnest_share = 0.1F;
    const Model model{.file = chosen_path(editor, file)};
    try_out(
        editor, [model](Scene& scene) { scene.models = {model}; },
        [&editor, &renderer, model](const Supply& supply) {
            check_read(supply, model.file, "models");
            const Box box = supply.assets.data_of(model)->box;
            const glm::vec3 size = glm::max(box.high - box.low, 1e-9F);
            if (!add_object(editor, renderer, *find_list("clouds.placed")).exists(editor.scene())) return;
            editor.edit([&](Scene& scene) {
                PlacedCloud& cloud = scene.clouds.placed.back();
                cloud.shape = PlacedShape::model;
                cloud.file = model.file;
                cloud.size =
                    glm::round(longest_side_m * glm::max(size / std::max({size.x, size.y, size.z}), thinnest_share));
                cloud.position.y += cloud.size.y / 3;
                cloud.rotation.x = editor.now().camera.heading;
                cloud.keep_shape = 1;
                cloud.flat_base = false;
            });
            select_last(editor, "clouds.placed");
        });
}

void use_height_map(Editor& editor, const std::string& file) {
    const std::string path = chosen_path(editor, file);
    try_out(
        editor, [path](Scene& scene) { lay_height_map(scene, path); },
        [&editor, path](const Supply& supply) {
            check_read(supply, path, "terrain");
            const Survey& survey = supply.assets.heights->survey;
            const bool is_first = editor.scene().terrain.heightmap.empty();
            const bool fits = editor.edit([&](Scene& scene) {
                lay_height_map(scene, path);
                // What was typed for another map must not overrule what this one says.
                if (survey.size_m) apply_assignment(scene, "terrain.heightmap_width=0");
                if (survey.range_m) apply_assignment(scene, "terrain.heightmap_range=[0,0]");
            });
            if (!fits) return;
            if (is_first || survey.size_m) look_at_height_map(editor);
            editor.select({.section = "terrain"});
            editor.notices.announce(describe_height_map(editor.land()));
        });
}

void use_camera_file(Editor& editor, const std::string& file, Renderer& renderer) {
    const std::string path = chosen_path(editor, file);
    try_out(
        editor, [path](Scene& scene) { scene.camera_file.file = path; },
        [&editor, &renderer, path](const Supply& supply) {
            check_read(supply, path, "camera");
            follow_camera(editor, path, *supply.assets.camera, renderer);
        });
}

void set_file(Editor& editor, const Slot& slot, const std::string& file) {
    if (file.empty()) return static_cast<void>(editor.set(slot.key(), file));
    if (slot.key() == "terrain.heightmap") return use_height_map(editor, file);
    const std::string path = chosen_path(editor, file);
    change_to_file(editor, path, [slot, path, old = slot.get(editor.scene())](Scene& scene) {
        // Its list may have changed while the file was read.
        if (find_slot(scene, slot.key()).get(scene) == old) set_value(scene, slot, path);
    });
}

void relink_file(Editor& editor, const std::string& lost, const std::string& found) {
    const bool needs_pattern =
        CloudVolume{lost}.is_sequence() && !CloudVolume{found}.is_sequence() && file_kind::volume.has(utf8_path(found));
    const std::string path = chosen_path(editor, needs_pattern ? pattern_of(found) : found);
    change_to_file(editor, path, [lost, path](Scene& scene) {
        for (const Slot& slot : file_slots(scene)) {
            if (slot.get(scene) == Value(lost)) slot.set(scene, path);
        }
    });
}

void use_height_maps_place(Editor& editor) {
    constexpr float degrees_per_hour = 15;
    const std::shared_ptr<const HeightMap> map = editor.assets().heights;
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

void import_file(Editor& editor, Renderer& renderer, const std::string& path, const std::function<void()>& open) {
    const std::filesystem::path file = utf8_path(path);
    if (file_kind::scene.has(file)) return open();
    if (file_kind::volume.has(file)) return add_volume(editor, path);
    if (file_kind::gltf.has(file)) return import_gltf(editor, renderer, path);
    if (file_kind::foreign_model.has(file))
        return editor.notices.warn(fmt::format("Virga reads models as glTF. Export {} as a .glb", path));
    editor.files.read(path, [&editor, path, open](const MayReach&) -> FileQueue::Finish {
        if (carries_scene(utf8_path(path))) return open;
        return [&editor, path] { import_image(editor, path); };
    });
}

}  // namespace virga
