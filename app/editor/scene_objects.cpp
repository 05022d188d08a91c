#include "app/editor/scene_objects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "app/editor/editor.hpp"
#include "app/editor/labels.hpp"
#include "app/editor/volume_placing.hpp"
#include "render/assets/drawn_scene.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/scene/orientation.hpp"
#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

bool is_lamp(const SceneObject& object) {
    return object.list->key == "lamps";
}

/// Null for another kind of object, or for one that has no voxels now.
const VoxelGrid* shown_voxels(const SceneObject& object, const Editor& editor) {
    return object.list->key == "clouds.volumes" ? editor.assets().voxels_of(editor.now().clouds.volumes[object.item])
                                                : nullptr;
}

glm::vec3 origin_to_voxels(const SceneObject& object, const Editor& editor) {
    const VoxelGrid* const voxels = shown_voxels(object, editor);
    return voxels != nullptr ? origin_to_centre(editor.now().clouds.volumes[object.item], *voxels) : glm::vec3(0);
}

std::optional<Box> shown_box(const SceneObject& object, const Editor& editor) {
    const auto data =
        object.list->key == "models" ? editor.assets().data_of(editor.now().models[object.item]) : nullptr;
    return data && !data->parts.empty() ? std::optional(data->box) : std::nullopt;
}

Value value_of(const SceneObject& object, const Scene& scene, std::string_view name) {
    for (const Slot& slot : section_slots(object.list->key, object.item)) {
        if (slot.parameter->name == name) return slot.get(scene);
    }
    return std::string();
}

glm::vec3 vector_at(const Scene& scene, const std::string& key) {
    return std::get<glm::vec3>(find_slot(scene, key).get(scene));
}

template <class T>
void set_within_range(Editor& editor, const std::string& key, T value) {
    const ParameterInfo& info = find_slot(editor.now(), key).parameter->info;
    editor.set(key, glm::clamp(value, info.min, info.max));
}

/// Sets a value that would swing a volume round its file's origin, and moves it so that its middle stays.
template <class T>
void set_in_place(Editor& editor, const SceneObject& object, const char* name, T value) {
    const auto lever = [&] { return origin_to_voxels(object, editor); };
    const glm::vec3 before = lever();
    set_within_range(editor, object.key(name), value);
    if (lever() != before) object.move(editor, object.position(editor.now()) + before - lever());
}

/// Moves copies to the right of where they were, or the originals would hide them.
void stand_beside(std::span<PlacedCloud> copies, const Camera& camera) {
    constexpr float farthest_m = 1e6F;
    const glm::vec3 right = direction_from(camera.heading + 90, 0);
    float width = 0;
    for (const PlacedCloud& placed : copies) width = std::max({width, placed.size.x, placed.size.z});
    for (PlacedCloud& placed : copies)
        placed.position = glm::clamp(placed.position + glm::round(right * width), -farthest_m, farthest_m);
}

std::string unused_group(const Scene& scene) {
    for (int number = 1;; ++number) {
        std::string name = fmt::format("group {}", number);
        if (std::ranges::count(scene.clouds.placed, name, &PlacedCloud::group) == 0) return name;
    }
}

/// Ahead of the camera, at the height of the first layer.
PlacedCloud cloud_ahead(const Scene& scene) {
    const Camera& camera = scene.camera;
    PlacedCloud cloud{.species = Species::mediocris, .seed = static_cast<int>(scene.clouds.placed.size()) + 1};
    const float altitude =
        (scene.clouds.layers.empty() ? 1500 : scene.clouds.layers.front().base) + 0.3F * cloud.size.y;
    const float slope = std::tan(glm::radians(camera.pitch));
    const float run = (altitude - camera.position.y) * slope > 0 ? (altitude - camera.position.y) / slope : 8000;
    cloud.position = camera.position + direction_from(camera.heading, 0) * std::clamp(run, 3000.0F, 15000.0F);
    cloud.position.y = altitude;
    return cloud;
}

/// Warm, and bright enough to show on what is `extent` away at the present exposure, whose `unit` is in cd/m2.
Lamp lamp_at(glm::vec3 place, float extent, float unit) {
    constexpr glm::vec3 tungsten{1, 0.72F, 0.45F};
    constexpr float lit_to_unit = 20;
    const auto rounded = [](float value) {
        const float step = std::pow(10.0F, std::floor(std::log10(value)) - 1);
        return std::round(value / step) * step;
    };
    return {.position = place,
            .intensity = rounded(std::clamp(unit * extent * extent * lit_to_unit, 1e-3F, 1e9F)),
            .color = tungsten,
            .range = rounded(10 * extent),
            .cone_angle = 70,
            .cone_softness = 0.5F,
            .radius = rounded(std::min(extent / 30, 100.0F))};
}

}  // namespace

std::string SceneObject::key(std::string_view name) const {
    return fmt::format("{}.{}.{}", list->key, item, name);
}

std::string SceneObject::title(const Scene& scene) const {
    if (auto name = std::get<std::string>(value_of(*this, scene, "name")); !name.empty()) return name;
    const std::filesystem::path file = utf8_path(std::get<std::string>(value_of(*this, scene, "file")));
    if (!file.empty()) return file.stem().string();
    const bool is_clearing = list->key == "clouds.placed" && !scene.clouds.placed.at(item).is_cloud();
    if (is_clearing) return fmt::format("Clearing {}", item + 1);
    const bool has_type = list->key == "clouds.layers" || list->key == "props";
    const Value kind = has_type ? value_of(*this, scene, has_place() ? "shape" : "type") : std::string(list->item_name);
    std::string kind_title = title_of(std::get<std::string>(kind));
    const auto& layers = scene.clouds.layers;
    if (is_layer() && std::ranges::count(layers, layers.at(item).type, &CloudLayer::type) == 1) return kind_title;
    return fmt::format("{} {}", kind_title, item + 1);
}

bool SceneObject::is_visible(const Scene& scene) const {
    return !can_be_hidden() || std::get<bool>(value_of(*this, scene, "visible"));
}

glm::vec3 SceneObject::position(const Scene& scene) const {
    if (list->key == "clouds.placed") return scene.clouds.placed[item].position;
    if (list->key == "clouds.volumes") return scene.clouds.volumes[item].position;
    if (list->key == "fog.volumes") return scene.fog.volumes[item].position;
    if (list->key == "models") return scene.models[item].position;
    return is_lamp(*this) ? scene.lamps[item].position : scene.props[item].position;
}

glm::vec3 SceneObject::rotation(const Scene& scene) const {
    return is_lamp(*this) ? glm::vec3(scene.lamps[item].heading, scene.lamps[item].pitch, 0)
                          : vector_at(scene, key("rotation"));
}

glm::vec3 SceneObject::size(const Editor& editor) const {
    const Scene& scene = editor.now();
    if (const VoxelGrid* voxels = shown_voxels(*this, editor))
        return own_bounds(scene.clouds.volumes[item], *voxels).size();
    if (const auto box = shown_box(*this, editor))
        return glm::max(box->high - box->low, 1e-3F) * scene.models[item].scale;
    if (const Value scale = value_of(*this, scene, "scale"); std::holds_alternative<float>(scale))
        return glm::vec3(std::get<float>(scale));
    return is_lamp(*this) ? glm::vec3(2 * scene.lamps[item].range) : vector_at(scene, key("size"));
}

glm::vec3 SceneObject::centre(const Editor& editor, Renderer& renderer) const {
    const Scene& scene = editor.now();
    glm::vec3 place = position(scene) + origin_to_voxels(*this, editor);
    if (const auto box = shown_box(*this, editor)) {
        const Model& model = scene.models[item];
        if (model.on_ground) place.y += renderer.probe().ground_altitude(editor.land(), {place.x, place.z});
        place += model_axes(model) * (box->low + box->high) / 2.0F;
    }
    if (list->key == "clouds.placed") place += carried_m(scene.clouds.placed[item], scene, editor.drift());
    if (list->key == "props" && scene.props[item].on_ground) {
        place.y += renderer.probe().ground_altitude(editor.land(), {place.x, place.z}) + scene.props[item].size.y / 2;
    }
    return place;
}

void SceneObject::move(Editor& editor, glm::vec3 position) const {
    const glm::vec3 way = position - this->position(editor.now());
    for (const SceneObject& other : grouped_with(*this, editor.now()))
        set_within_range(editor, other.key("position"), other.position(editor.now()) + way);
    set_within_range(editor, key("position"), position);
}

void SceneObject::turn(Editor& editor, glm::vec3 rotation) const {
    rotation = glm::mod(rotation + 180.0F, 360.0F) - 180.0F;
    const glm::mat3 turned = basis_from(rotation) * glm::transpose(basis_from(this->rotation(editor.now())));
    const glm::vec3 pivot = position(editor.now());
    for (const SceneObject& other : grouped_with(*this, editor.now())) {
        set_within_range(editor, other.key("position"), pivot + turned * (other.position(editor.now()) - pivot));
        set_within_range(editor, other.key("rotation"), angles_of(turned * basis_from(other.rotation(editor.now()))));
    }
    if (!is_lamp(*this)) return set_in_place(editor, *this, "rotation", rotation);
    set_within_range(editor, key("heading"), rotation.x);
    set_within_range(editor, key("pitch"), rotation.y);
}

void SceneObject::resize(Editor& editor, int axis, float extent) const {
    if (is_lamp(*this)) return set_within_range(editor, key("range"), extent / 2);
    glm::vec3 resized = size(editor);
    if (const Value scale = value_of(*this, editor.now(), "scale"); std::holds_alternative<float>(scale))
        return set_in_place(editor, *this, "scale", std::get<float>(scale) * extent / resized[axis]);
    // A group keeps its proportions, since its members may be turned any way.
    const std::vector<SceneObject> others = grouped_with(*this, editor.now());
    const float ratio = extent / resized[axis];
    const glm::vec3 pivot = position(editor.now());
    for (const SceneObject& other : others) {
        set_within_range(editor, other.key("position"), glm::mix(pivot, other.position(editor.now()), ratio));
        set_within_range(editor, other.key("size"), ratio * other.size(editor));
    }
    if (!others.empty()) resized *= ratio;
    resized[axis] = extent;
    set_within_range(editor, key("size"), resized);
}

std::vector<SceneObject> grouped_with(const SceneObject& object, const Scene& scene) {
    std::vector<SceneObject> others;
    if (object.list->key != "clouds.placed" || scene.clouds.placed[object.item].group.empty()) return others;
    for (SceneObject other{object.list}; other.exists(scene); ++other.item) {
        if (other != object && scene.clouds.placed[other.item].group == scene.clouds.placed[object.item].group)
            others.push_back(other);
    }
    return others;
}

void select_last(Editor& editor, std::string_view list) {
    editor.select({{find_list(list), find_list(list)->size(editor.scene()) - 1}});
    editor.tool = Tool::move;
}

void remove_selected(Editor& editor) {
    SceneObject& selected = editor.selection.object;
    editor.drop_changes();
    if (selected.exists(editor.scene()))
        editor.edit([&](Scene& scene) { remove_item(scene, *selected.list, selected.item); });
    selected = {};
}

void copy_selected(Editor& editor) {
    SceneObject& selected = editor.selection.object;
    if (!selected.exists(editor.scene())) return;
    const SceneObject copy{selected.list, selected.list->size(editor.scene())};
    const bool fits = editor.edit([&](Scene& scene) {
        copy_item(scene, *selected.list, selected.item);
        if (copy.has_name()) set_value(scene, find_slot(scene, copy.key("name")), selected.title(scene) + " copy");
        const std::vector<SceneObject> others = grouped_with(selected, editor.scene());
        for (const SceneObject& other : others) copy_item(scene, *other.list, other.item);
        if (selected.list->key == "clouds.placed")
            stand_beside(std::span(scene.clouds.placed).subspan(copy.item), editor.now().camera);
        if (others.empty()) return;
        const std::string group = unused_group(scene);
        for (PlacedCloud& placed : std::span(scene.clouds.placed).subspan(copy.item)) placed.group = group;
    });
    if (fits) selected = copy;
}

bool toggle_grouping(Editor& editor, const SceneObject& other) {
    const SceneObject selected = editor.selection.object;
    if (other.list != find_list("clouds.placed") || selected.list != other.list || selected == other) return false;
    editor.edit([&](Scene& scene) {
        std::string& group = scene.clouds.placed.at(selected.item).group;
        if (group.empty()) group = unused_group(scene);
        std::string& others = scene.clouds.placed.at(other.item).group;
        others = others == group ? "" : group;
        editor.notices.announce(
            fmt::format("{} {} {}", other.title(scene), others.empty() ? "has left" : "is in", group));
    });
    return true;
}

void go_to_object(Editor& editor, Renderer& renderer, const SceneObject& object) {
    constexpr float eye_height_m = 1.7F;
    const Scene& scene = editor.now();
    Camera camera = scene.camera;
    // A lamp's size is its reach, and most of that is too faint to see.
    const float shown = is_lamp(object) ? 0.1F : 0.8F;
    const float distance = shown * glm::length(object.size(editor)) / std::tan(glm::radians(camera.fov) / 2);
    const glm::vec3 centre = object.centre(editor, renderer);
    camera.position = glm::clamp(centre - direction_from(camera.heading, camera.pitch) * distance, -1e6F, 1e6F);
    camera.position.y = std::max(
        camera.position.y,
        renderer.probe().ground_altitude(editor.land(), {camera.position.x, camera.position.z}) + eye_height_m);
    camera.pitch = SkyAngles::of(centre - camera.position).elevation;
    editor.viewing.walking = false;
    editor.set_camera(camera);
}

SceneObject add_object(Editor& editor, Renderer& renderer, const ParameterList& list) {
    const Camera& camera = editor.now().camera;
    // The last thing drawn may have been a corner of the view.
    renderer.final_mode().add_sample(editor.shot({3, 3}), 0);
    // In front of whatever is in the middle of the view; against the sky, a few times the camera's height away.
    const float height = std::max(
        camera.position.y - renderer.probe().ground_altitude(editor.land(), {camera.position.x, camera.position.z}),
        5.0F);
    const float distance = std::max(std::min(0.8F * renderer.probe().scene_distance({0.5F, 0.5F}), 5 * height), 1.0F);
    const glm::vec3 place = camera.position + direction_from(camera.heading, camera.pitch) * distance;
    const float extent = std::min(0.15F * distance, 1e4F);
    const float unit = renderer.output().pre_exposure_cd_m2();

    const SceneObject added{&list, list.size(editor.scene())};
    const bool fits = editor.edit([&](Scene& scene) {
        if (added.item == list.limit)
            throw std::runtime_error(fmt::format("the limit on {} is {}", list.key, list.limit));
        if (list.key == "clouds.placed") {
            scene.clouds.enabled = true;
            scene.clouds.placed.push_back(cloud_ahead(editor.now()));
        }
        if (list.key == "fog.volumes") {
            scene.fog.enabled = true;
            scene.fog.volumes.push_back({.shape = Shape::ellipsoid,
                                         .position = place,
                                         .size = extent * glm::vec3(3, 1, 3),
                                         .mean_free_path = extent / 3 + 0.1F,
                                         .edge_fade = 0.7F});
        }
        if (list.key == "lamps") scene.lamps.push_back(lamp_at(place, extent, unit));
        if (list.key == "props") scene.props.push_back({.position = place, .size = glm::vec3(extent)});
        // Near the edge of the world, a new place could be out of range.
        for (const Slot& slot : section_slots(list.key, added.item)) slot.set(scene, slot.get(scene));
    });
    return fits ? added : SceneObject{};
}

}  // namespace virga
