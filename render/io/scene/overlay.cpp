#include "render/io/scene/overlay.hpp"

#include <fmt/format.h>

#include "render/io/files/text.hpp"
#include "render/io/image/map_files.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/strokes.hpp"
#include "render/io/scene/time_zone.hpp"
#include "render/io/vdb/vdb_file.hpp"
#include "render/scene/animation.hpp"

namespace virga {
namespace {

constexpr std::size_t most_keyframes = 100000;
constexpr double latest_keyframe_s = 1e9;

std::string child_key(const std::string& parent, std::string_view name) {
    return lower_case(parent.empty() ? std::string(name) : fmt::format("{}.{}", parent, name));
}

/// A moon that is given an angle is placed by its angles, unless its mode says otherwise.
void note_moon_angle(Scene& scene, const std::string& key) {
    if ((key == "moon.elevation" || key == "moon.azimuth") && scene.moon.mode == MoonMode::automatic)
        scene.moon.mode = MoonMode::angles;
}

}  // namespace

std::string Overlay::place_of(const toml::source_region& where) const {
    return has_lines_ ? fmt::format("{}:{}", name_, where.begin.line) : name_;
}

void Overlay::fail(const toml::source_region& where, std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", place_of(where), cause));
}

void Overlay::apply(Scene& scene, const toml::node& node, const std::string& key) {
    if (key == "keyframes") return apply_keyframes(scene, node);
    keys_.insert(key);
    if (const ParameterList* list = find_list(key)) return apply_list(scene, node, *list);
    if (key.starts_with("clouds.placed.") && key.ends_with(fmt::format(".{}", strokes_key)))
        return apply_strokes(scene, node, key);
    if (const auto* table = node.as_table()) {
        check_no_twins(*table);
        for (const auto& [name, child] : *table) {
            if (lower_case(name) != painting_key) apply(scene, child, child_key(key, name));
        }
        // After the angles, which would change it.
        if (const toml::node* mode = find_key(*table, "mode"); mode != nullptr && key == "moon")
            apply(scene, *mode, "moon.mode");
        // After weather_map, which would clear it.
        if (const toml::node* painting = find_key(*table, painting_key)) apply_painting(scene, *painting, key);
        return;
    }
    at(node, [&] {
        const Slot slot = find_slot(scene, key);
        set_value(scene, slot, to_value(node, slot), folder_);
        if (slot.parameter->info.file != nullptr)
            mentions_[std::get<std::string>(slot.get(scene))] = place_of(node.source());
    });
}

void Overlay::check_no_twins(const toml::table& table) const {
    std::set<std::string> seen;
    for (const auto& [name, node] : table) {
        if (!seen.insert(lower_case(name)).second)
            fail(node.source(), fmt::format("'{}' is given twice, in different letter case", lower_case(name)));
    }
}

void Overlay::apply_painting(Scene& scene, const toml::node& node, const std::string& layer_key) const {
    at(node, [&] {
        if (!layer_key.starts_with("clouds.layers."))
            throw InputError(fmt::format("{} belongs in a cloud layer", painting_key));
        CloudLayer& layer = scene.clouds.layers.at(find_slot(scene, layer_key + ".weather_map").item);
        if (!layer.weather_map.empty())
            throw InputError(fmt::format("a layer has either a weather_map or {}, not both", painting_key));
        layer.painting = decode_weather_image(decode_base64(node.value_or("")).value_or(""), std::string(painting_key));
    });
}

void Overlay::apply_strokes(Scene& scene, const toml::node& node, const std::string& key) const {
    std::vector<Stroke> strokes;
    for (const toml::node& stroke : tables_in(node, "clouds.placed.strokes"))
        at(stroke, [&] { strokes.push_back(read_stroke(*stroke.as_table())); });
    at(node, [&] {
        const Slot beside = find_slot(scene, key.substr(0, key.size() - strokes_key.size()) + "shape");
        scene.clouds.placed.at(beside.item).strokes = std::move(strokes);
    });
}

const toml::array& Overlay::tables_in(const toml::node& node, std::string_view key) const {
    const auto* array = node.as_array();
    if (array == nullptr || !(array->empty() || array->is_array_of_tables())) {
        fail(node.source(), fmt::format("{0} is a list of tables: begin each item with [[{0}]]", key));
    }
    return *array;
}

void Overlay::apply_list(Scene& scene, const toml::node& node, const ParameterList& list) {
    const toml::array& items = tables_in(node, list.key);
    if (items.size() > list.limit) {
        fail(items[list.limit].source(),
             fmt::format("{} has {} items, but the limit is {}", list.key, items.size(), list.limit));
    }
    list.resize(scene, 0);
    list.resize(scene, items.size());
    for (std::size_t i = 0; i < items.size(); ++i) apply(scene, items[i], child_key(list.key, std::to_string(i)));
}

void Overlay::apply_keyframes(Scene& scene, const toml::node& node) {
    scene.tracks.clear();
    const toml::array& keyframes = tables_in(node, "keyframes");
    if (keyframes.size() > most_keyframes)
        fail(keyframes[most_keyframes].source(), fmt::format("the limit on keyframes is {}", most_keyframes));
    for (const toml::node& keyframe : keyframes) {
        const toml::node* const when = find_key(*keyframe.as_table(), "time");
        const double time = when == nullptr ? -1 : when->value_or(-1.0);
        if (!(time >= 0 && time <= latest_keyframe_s))
            fail(keyframe.source(), "a keyframe needs a time, in seconds from 0");
        const toml::node* const how = find_key(*keyframe.as_table(), "interpolation");
        const Keyframe own{time, how == nullptr ? std::nullopt : std::optional(interpolation_in(*how))};
        for (const auto& [name, child] : *keyframe.as_table()) {
            if (&child != when && &child != how) apply_key(scene, child, lower_case(name), own);
        }
    }
}

Interpolation Overlay::interpolation_in(const toml::node& node) {
    Scene trial;
    apply(trial, node, "interpolation");
    return trial.interpolation;
}

void Overlay::apply_key(Scene& scene, const toml::node& node, const std::string& key, const Keyframe& keyframe) const {
    if (const auto* table = node.as_table()) {
        for (const auto& [name, child] : *table) apply_key(scene, child, child_key(key, name), keyframe);
    } else {
        at(node, [&] {
            add_keyframe(scene, key, keyframe.time, to_value(node, find_slot(scene, key)), keyframe.interpolation);
        });
        note_moon_angle(scene, key);
    }
}

void set_value(Scene& scene, const Slot& slot, const Value& value, const std::filesystem::path& folder) {
    if (slot.parameter->section == "sun") {
        Scene trial;
        trial.sun = scene.sun;
        slot.set(trial, value);
        follow_time_zone(trial.sun);
        scene.sun = trial.sun;
        return;
    }
    if (slot.parameter->info.file == nullptr) {
        slot.set(scene, value);
        return note_moon_angle(scene, slot.key());
    }
    const auto name = std::get<std::string>(slot.checked(value));
    if (slot.parameter->section == "clouds.volumes" && name.starts_with(built_in_scheme)) return slot.set(scene, name);
    slot.set(scene, path_text(resolved_path(name, folder)));
    if (slot.parameter->section == "clouds.layers") scene.clouds.layers.at(slot.item).painting = nullptr;
}

}  // namespace virga
