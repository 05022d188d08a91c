#include "app/files/scene_reader.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>

#include "app/files/file_io.hpp"
#include "app/files/map_files.hpp"
#include "render/embedded.hpp"
#include "render/scene/animation.hpp"
#include "render/scene/consistency.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_scene_bytes = std::size_t{16} << 20U;
constexpr double latest_keyframe_s = 1e9;

std::optional<std::string_view> embedded_config(std::string_view folder, std::string_view name) {
    const auto found = embedded_files().find(fmt::format("config/{}/{}.toml", folder, name));
    return found == embedded_files().end() ? std::nullopt : std::optional(found->second);
}

std::optional<float> to_number(const toml::node& node) {
    if (const auto* whole = node.as_integer()) return static_cast<float>(whole->get());
    const auto* number = node.as_floating_point();
    if (number == nullptr) return std::nullopt;
    return std::abs(number->get()) > std::numeric_limits<float>::max() ? std::numeric_limits<float>::infinity()
                                                                       : static_cast<float>(number->get());
}

std::optional<Value> to_vector(const toml::array& array) {
    std::vector<float> numbers;
    for (const toml::node& element : array) {
        const std::optional<float> number = to_number(element);
        if (!number) return std::nullopt;
        numbers.push_back(*number);
    }
    if (numbers.size() == 2) return glm::vec2(numbers[0], numbers[1]);
    if (numbers.size() == 3) return glm::vec3(numbers[0], numbers[1], numbers[2]);
    return std::nullopt;
}

std::string to_text(const toml::node& node) {
    std::ostringstream text;
    node.visit([&](const auto& value) { text << value; });
    return text.str();
}

Value to_value(const toml::node& node, const Slot& slot) {
    std::optional<Value> value;
    if (const auto* flag = node.as_boolean()) value = flag->get();
    if (const auto* text = node.as_string()) value = text->get();
    if (const auto* array = node.as_array()) value = to_vector(*array);
    if (node.is_date()) value = to_text(node);
    if (const std::optional<float> number = to_number(node)) {
        const bool whole = *number == std::round(*number) && std::abs(*number) < 1e9F;
        value = whole && std::holds_alternative<int>(slot.parameter->default_value) ? Value(static_cast<int>(*number)) : *number;
    }
    if (!value) throw InputError(fmt::format("{} must be {}, not {:.60}", slot.key(), slot.parameter->accepted(), to_text(node)));
    return *value;
}

std::string child_key(const std::string& parent, std::string_view name) {
    return parent.empty() ? std::string(name) : fmt::format("{}.{}", parent, name);
}

/// Lays one TOML document over a scene.
class Overlay {
public:
    Overlay(std::string name, fs::path folder, bool has_lines)
        : name_(std::move(name)), folder_(std::move(folder)), has_lines_(has_lines) {}

    [[nodiscard]] toml::table parse(std::string_view text) const {
        if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
            throw InputError(fmt::format("{}:1: the file is UTF-16; save it as UTF-8", name_));
        }
        try {
            return toml::parse(text);
        } catch (const toml::parse_error& error) {
            fail(error.source(), error.description());
        }
    }

    [[noreturn]] void fail(const toml::source_region& where, std::string_view cause) const {
        throw InputError(has_lines_ ? fmt::format("{}:{}: {}", name_, where.begin.line, cause) : fmt::format("{}: {}", name_, cause));
    }

    /// Runs `action`, and adds the node's place to any complaint.
    template <class Action>
    void at(const toml::node& node, const Action& action) const {
        try {
            action();
        } catch (const InputError& error) {
            fail(node.source(), error.what());
        }
    }

    void apply(Scene& scene, const toml::node& node, const std::string& key) const {
        if (key == "keyframes") return apply_keyframes(scene, node);
        if (const ParameterList* list = find_list(key)) return apply_list(scene, node, *list);
        if (const auto* table = node.as_table()) {
            for (const auto& [name, child] : *table) apply(scene, child, child_key(key, name));
            return;
        }
        at(node, [&] {
            const Slot slot = find_slot(scene, key);
            set_value(scene, slot, to_value(node, slot), folder_);
        });
    }

private:
    [[nodiscard]] const toml::array& tables_in(const toml::node& node, std::string_view key) const {
        const auto* array = node.as_array();
        if (array == nullptr || !(array->empty() || array->is_array_of_tables())) {
            fail(node.source(), fmt::format("{0} is a list of tables: begin each item with [[{0}]]", key));
        }
        return *array;
    }

    void apply_list(Scene& scene, const toml::node& node, const ParameterList& list) const {
        const toml::array& items = tables_in(node, list.key);
        if (items.size() > list.limit) {
            fail(items[list.limit].source(), fmt::format("{} has {} items, but the limit is {}", list.key, items.size(), list.limit));
        }
        list.resize(scene, 0);
        list.resize(scene, items.size());
        for (std::size_t i = 0; i < items.size(); ++i) apply(scene, items[i], child_key(list.key, std::to_string(i)));
    }

    void apply_keyframes(Scene& scene, const toml::node& node) const {
        scene.tracks.clear();
        for (const toml::node& keyframe : tables_in(node, "keyframes")) {
            const double time = (*keyframe.as_table())["time"].value_or(-1.0);
            if (!(time >= 0 && time <= latest_keyframe_s)) fail(keyframe.source(), "a keyframe needs a time, in seconds from 0");
            for (const auto& [name, child] : *keyframe.as_table()) {
                if (name != "time") apply_key(scene, child, std::string(name), time);
            }
        }
    }

    void apply_key(Scene& scene, const toml::node& node, const std::string& key, double time) const {
        if (const auto* table = node.as_table()) {
            for (const auto& [name, child] : *table) apply_key(scene, child, child_key(key, name), time);
        } else {
            at(node, [&] { add_keyframe(scene, key, time, to_value(node, find_slot(scene, key))); });
        }
    }

    std::string name_;
    fs::path folder_;
    bool has_lines_;
};

void check_version(const Overlay& overlay, const toml::table& root) {
    const toml::node* version = root.get("version");
    if (version == nullptr || version->value<int>() == scene_version) return;
    overlay.fail(version->source(), fmt::format("this Virga reads scenes of version {}, not {}", scene_version, to_text(*version)));
}

Scene load_preset(const std::string& name) {
    const std::optional<std::string_view> text = embedded_config("presets", name);
    if (!text) throw InputError(fmt::format("there is no preset '{}'; did you mean '{}'?", name, nearest_word(name, preset_names())));
    return parse_scene(*text, name);
}

}  // namespace

std::vector<std::string> preset_names() {
    std::vector<std::string> names;
    for (const auto& [path, text] : embedded_files()) {
        if (path.starts_with("config/presets/")) names.push_back(fs::path(path).stem().string());
    }
    return names;
}

bool is_preset(const std::string& name) {
    return embedded_config("presets", name).has_value();
}

Scene load_scene(const std::string& source) {
    const fs::path path(source);
    std::error_code ignored;
    const bool looks_like_file = path.has_extension() || path.has_parent_path() || fs::is_regular_file(path, ignored);
    if (is_preset(source) || !looks_like_file) return load_preset(source);
    return parse_scene(read_file(path, most_scene_bytes), source, path.parent_path());
}

Scene parse_scene(std::string_view text, const std::string& name, const fs::path& folder) {
    const Overlay overlay(name, folder, true);
    const toml::table root = overlay.parse(text);
    check_version(overlay, root);

    Scene scene;
    if (const toml::node* base = root.get("base")) {
        overlay.at(*base, [&] { scene = load_preset(base->value_or(to_text(*base))); });
    }
    for (const auto& [key, node] : root) {
        if (key != "version" && key != "base" && key != "keyframes") overlay.apply(scene, node, std::string(key));
    }
    // Last, because they may name items of the lists.
    if (const toml::node* keyframes = root.get("keyframes")) overlay.apply(scene, *keyframes, "keyframes");
    try {
        check_consistent(scene);
    } catch (const Inconsistency& error) {
        const toml::node* item = root.at_path(error.toml_path()).node();
        overlay.fail((item != nullptr ? *item : root).source(), error.what());
    } catch (const InputError& error) {
        overlay.fail(root.source(), error.what());
    }
    return scene;
}

void apply_quality(Scene& scene, const std::string& tier) {
    const std::optional<std::string_view> text = embedded_config("quality", tier);
    if (!text) throw InputError(fmt::format("the quality must be low, medium, high or ultra, not '{}'", tier));
    const Overlay overlay(tier, {}, true);
    overlay.apply(scene, overlay.parse(*text), "");
}

void apply_assignment(Scene& scene, const std::string& assignment) {
    const Overlay overlay("--set " + assignment, {}, false);
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos || equals == 0) overlay.fail({}, "expected KEY=VALUE");
    const std::string key = assignment.substr(0, assignment.find_last_not_of(' ', equals - 1) + 1);
    const std::string text = assignment.substr(equals + 1);

    for (const ParameterList& list : parameter_table().lists) {
        const std::size_t size = list.size(scene);
        const std::string next = fmt::format("{}.{}", list.key, size);
        if (key != next && !key.starts_with(next + '.')) continue;
        if (size == list.limit) overlay.fail({}, fmt::format("the limit on {} is {}", list.key, list.limit));
        list.resize(scene, size + 1);
    }

    toml::table parsed;
    try {
        parsed = toml::parse("value = " + text);
    } catch (const toml::parse_error&) {
        // A string needs no quotes.
    }
    if (parsed.size() != 1) parsed = toml::table{{"value", text}};
    overlay.apply(scene, *parsed.get("value"), key);
    // A value that is set holds for all time.
    std::erase_if(scene.tracks, [&](const Track& track) { return track.key == key; });
}

void set_value(Scene& scene, const Slot& slot, const Value& value, const fs::path& folder) {
    if (slot.parameter->info.style != Style::path) return slot.set(scene, value);
    const auto name = std::get<std::string>(slot.checked(value));
    const fs::path path = name.empty() ? "" : fs::absolute(folder / name).lexically_normal();
    if (slot.parameter->section == "clouds.layers") {
        scene.clouds.layers.at(slot.item).weather_image = name.empty() ? nullptr : read_weather_image(path);
    } else {
        // Volumes that name one file share its slices.
        std::vector<FogVolume>& volumes = scene.fog.volumes;
        const auto twin = std::ranges::find(volumes, path.generic_string(), &FogVolume::mask_image);
        if (twin != volumes.end() && twin != volumes.begin() + static_cast<std::ptrdiff_t>(slot.item)) {
            volumes.at(slot.item).mask_slices = twin->mask_slices;
        } else {
            volumes.at(slot.item).mask_slices = name.empty() ? nullptr : read_mask_image(path);
        }
    }
    slot.set(scene, path.generic_string());
}

}  // namespace virga
