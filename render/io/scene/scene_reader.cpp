#include "render/io/scene/scene_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "render/base/embedded.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"
#include "render/io/files/typed_text.hpp"
#include "render/io/image/map_files.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/io/scene/named_files.hpp"
#include "render/io/scene/time_zone.hpp"
#include "render/io/scene/toml_values.hpp"
#include "render/io/vdb/vdb_file.hpp"
#include "render/scene/animation.hpp"
#include "render/scene/consistency.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_scene_bytes = std::size_t{64} << 20U;
constexpr std::size_t most_keyframes = 100000;
constexpr std::size_t most_bases = 16;
constexpr double latest_keyframe_s = 1e9;

std::optional<std::string_view> embedded_config(std::string_view folder, std::string_view name) {
    const auto found = embedded_files().find(fmt::format("config/{}/{}.toml", folder, lower_case(name)));
    return found == embedded_files().end() ? std::nullopt : std::optional(found->second);
}

std::string child_key(const std::string& parent, std::string_view name) {
    return lower_case(parent.empty() ? std::string(name) : fmt::format("{}.{}", parent, name));
}

/// A moon that is given an angle is placed by its angles, unless its mode says otherwise.
void note_moon_angle(Scene& scene, const std::string& key) {
    if ((key == "moon.elevation" || key == "moon.azimuth") && scene.moon.mode == MoonMode::automatic)
        scene.moon.mode = MoonMode::angles;
}

/// Lays one TOML document over a scene.
class Overlay {
public:
    Overlay(std::string name, fs::path folder, bool has_lines, OnProgress on_progress = {})
        : name_(std::move(name)),
          folder_(std::move(folder)),
          has_lines_(has_lines),
          on_progress_(std::move(on_progress)) {}

    [[noreturn]] void fail(const toml::source_region& where, std::string_view cause) const {
        throw InputError(has_lines_ ? fmt::format("{}:{}: {}", name_, where.begin.line, cause)
                                    : fmt::format("{}: {}", name_, cause));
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
            set_value(scene, slot, to_value(node, slot), folder_, on_progress_);
        });
    }

    void check_no_twins(const toml::table& table) const {
        std::set<std::string> seen;
        for (const auto& [name, node] : table) {
            if (!seen.insert(lower_case(name)).second)
                fail(node.source(), fmt::format("'{}' is given twice, in different letter case", lower_case(name)));
        }
    }

private:
    struct Keyframe {
        double time;
        std::optional<Interpolation> interpolation;
    };

    void apply_painting(Scene& scene, const toml::node& node, const std::string& layer_key) const {
        at(node, [&] {
            if (!layer_key.starts_with("clouds.layers."))
                throw InputError(fmt::format("{} belongs in a cloud layer", painting_key));
            CloudLayer& layer = scene.clouds.layers.at(find_slot(scene, layer_key + ".weather_map").item);
            if (!layer.weather_map.empty())
                throw InputError(fmt::format("a layer has either a weather_map or {}, not both", painting_key));
            layer.weather_image =
                decode_weather_image(decode_base64(node.value_or("")).value_or(""), std::string(painting_key));
        });
    }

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
            fail(items[list.limit].source(),
                 fmt::format("{} has {} items, but the limit is {}", list.key, items.size(), list.limit));
        }
        list.resize(scene, 0);
        list.resize(scene, items.size());
        for (std::size_t i = 0; i < items.size(); ++i) apply(scene, items[i], child_key(list.key, std::to_string(i)));
    }

    void apply_keyframes(Scene& scene, const toml::node& node) const {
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

    [[nodiscard]] Interpolation interpolation_in(const toml::node& node) const {
        Scene trial;
        apply(trial, node, "interpolation");
        return trial.interpolation;
    }

    void apply_key(Scene& scene, const toml::node& node, const std::string& key, const Keyframe& keyframe) const {
        if (const auto* table = node.as_table()) {
            for (const auto& [name, child] : *table) apply_key(scene, child, child_key(key, name), keyframe);
        } else {
            at(node, [&] {
                add_keyframe(scene, key, keyframe.time, to_value(node, find_slot(scene, key)), keyframe.interpolation);
            });
            note_moon_angle(scene, key);
        }
    }

    std::string name_;
    fs::path folder_;
    bool has_lines_;
    OnProgress on_progress_;
};

/// A file that gives none is of the newest.
int version_of(const Overlay& overlay, const toml::table& root) {
    const toml::node* version = find_key(root, "version");
    if (version == nullptr) return scene_version;
    if (const int number = version->value_or(0); version->is_number() && number >= 1 && number <= scene_version)
        return number;
    if (version->is_string()) overlay.fail(version->source(), "version must be a number, without quotes");
    overlay.fail(version->source(),
                 fmt::format("this Virga reads scenes of versions 1 to {}, not {}", scene_version, to_text(*version)));
}

bool names_height_map(const toml::table& root) {
    const toml::node* const terrain = find_key(root, "terrain");
    const toml::node* const file = terrain != nullptr && terrain->is_table()
                                       ? find_key(*terrain->as_table(), "heightmap")
                                       : find_key(root, "terrain.heightmap");
    return file != nullptr && !file->value_or(std::string()).empty();
}

void migrate_to_version_3(Scene& scene, const toml::table& root) {
    // A width was saved even with no map, and it would overrule the size of one that is added now.
    if (!scene.terrain.heights && scene.terrain.heightmap_width == HeightMap::assumed_width_m)
        scene.terrain.heightmap_width = 0;
    // Animations did not play.
    const toml::node* const models = find_key(root, "models");
    for (std::size_t i = 0; models != nullptr && i < scene.models.size(); ++i) {
        if (find_key(*models->as_array()->at(i).as_table(), "playback") == nullptr)
            scene.models[i].playback = Playback::rest;
    }
}

/// The value of an assignment as TOML would have it, if its key takes a flag, a number or a vector.
std::string as_toml(const Scene& scene, const std::string& key, const std::string& text) {
    const auto& parameters = parameter_table().parameters;
    const bool is_table = text.find('{') != std::string::npos || find_list(key) != nullptr;
    if (is_table || std::ranges::count(parameters, key.substr(key.rfind('.') + 1), &Parameter::name) == 0) return text;
    const Parameter& parameter = *find_slot(scene, key).parameter;
    const std::optional<Value> value = typed_value(text, parameter.default_value, parameter.info.unit);
    return value ? format_value(*value) : text;
}

/// The files that are being read, each for the base of the one before.
using Chain = std::vector<fs::path>;

Scene load_from(const std::string& source, const fs::path& folder, Chain chain, const OnProgress& on_progress,
                std::span<const std::string> other_presets = {});

Scene parse_over_base(std::string_view text, const std::string& name, const fs::path& folder, const Chain& chain,
                      const OnProgress& on_progress = {}) {
    const Overlay overlay(name, folder, true, on_progress);
    const toml::table root = parse_toml(text, name);
    overlay.check_no_twins(root);
    // More likely a copy that failed than a wish for the defaults.
    if (root.empty())
        throw InputError(fmt::format("{} is empty: a scene has at least `version = {}`", name, scene_version));
    const int version = version_of(overlay, root);

    Scene scene;
    if (const toml::node* base = find_key(root, "base")) {
        overlay.at(*base, [&] { scene = load_from(base->value_or(to_text(*base)), folder, chain, on_progress); });
        // The presets that version 1 knew kept each cloud for ever, and layering would move their billows.
        if (version == 1 && embedded_config("presets", base->value_or(std::string()))) {
            for (CloudLayer& layer : scene.clouds.layers) layer.lifetime = layer.layering = 0;
        }
    }
    const bool has_plain_height_map = version < 3 && names_height_map(root);
    if (has_plain_height_map) {
        scene.terrain.georeferenced = false;
        if (scene.terrain.heightmap_width == 0) scene.terrain.heightmap_width = HeightMap::assumed_width_m;
    }
    for (const auto& [given, node] : root) {
        const std::string key = lower_case(given);
        if (key != "version" && key != "base" && key != "keyframes") overlay.apply(scene, node, key);
    }
    if (version < 3) migrate_to_version_3(scene, root);
    // Last, because they may name items of the lists.
    if (const toml::node* keyframes = find_key(root, "keyframes")) overlay.apply(scene, *keyframes, "keyframes");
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

Scene load_from(const std::string& source, const fs::path& folder, Chain chain, const OnProgress& on_progress,
                std::span<const std::string> other_presets) {
    if (const std::optional<std::string_view> text = embedded_config("presets", source))
        return parse_over_base(*text, source, {}, chain);
    const fs::path path = folder / utf8_path(source);
    std::error_code ignored;
    if (!path.has_extension() && !utf8_path(source).has_parent_path() && !fs::is_regular_file(path, ignored)) {
        std::vector<std::string> known = preset_names();
        known.insert(known.end(), other_presets.begin(), other_presets.end());
        throw InputError(
            fmt::format("there is no preset '{}'; did you mean '{}'?", source, nearest_word(source, known)));
    }
    const fs::path identity = fs::weakly_canonical(path, ignored);
    if (!identity.empty() && std::ranges::find(chain, identity) != chain.end())
        throw InputError(fmt::format("base loops back to {}", path.string()));
    if (chain.size() == most_bases) throw InputError(fmt::format("the limit on a chain of bases is {}", most_bases));
    chain.push_back(identity);

    const std::string ending = lower_case(path.extension().string());
    const bool is_picture = ending == ".png" || ending == ".exr" || ending == ".jpg" || ending == ".hdr";
    return parse_over_base(is_picture ? scene_in_picture(path) : read_file(path, most_scene_bytes), path.string(),
                           path.parent_path(), chain, on_progress);
}

}  // namespace

std::vector<std::string> preset_names() {
    std::vector<std::string> names;
    for (const auto& [path, text] : embedded_files()) {
        if (path.starts_with("config/presets/")) names.push_back(utf8_path(path).stem().string());
    }
    return names;
}

bool is_preset(const std::string& name) {
    return embedded_config("presets", name).has_value();
}

Scene load_scene(const std::string& source, std::span<const std::string> other_presets, const OnProgress& on_progress) {
    return load_from(source, {}, {}, on_progress, other_presets);
}

Scene parse_scene(std::string_view text, const std::string& name, const fs::path& folder) {
    return parse_over_base(text, name, folder, {});
}

void apply_quality(Scene& scene, const std::string& tier) {
    const std::optional<std::string_view> text = embedded_config("quality", tier);
    if (!text) throw InputError(fmt::format("the quality must be low, medium, high or ultra, not '{}'", tier));
    const Overlay overlay(tier, {}, true);
    overlay.apply(scene, parse_toml(*text, tier), "");
}

void apply_assignment(Scene& scene, const std::string& given) {
    // cmd.exe passes single quotes on.
    const bool is_quoted = given.size() > 1 && given.starts_with('\'') && given.ends_with('\'');
    const std::string assignment = is_quoted ? given.substr(1, given.size() - 2) : given;
    const Overlay overlay("--set " + assignment, {}, false);
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos || equals == 0) overlay.fail({}, "expected KEY=VALUE");
    const std::string key = lower_case(assignment.substr(0, assignment.find_last_not_of(' ', equals - 1) + 1));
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
        parsed = parse_toml("value = " + as_toml(scene, key, text), "");
    } catch (const InputError&) {
        // A string needs no quotes.
    }
    if (parsed.size() != 1) parsed = toml::table{{"value", decode_text(text)}};
    overlay.apply(scene, *parsed.get("value"), key);
    // A value that is set holds for all time.
    std::erase_if(scene.tracks, [&](const Track& track) { return track.key == key; });
}

void set_value(Scene& scene, const Slot& slot, const Value& value, const fs::path& folder,
               const OnProgress& on_progress) {
    if (slot.parameter->section == "sun") {
        Scene trial;
        trial.sun = scene.sun;
        slot.set(trial, value);
        follow_time_zone(trial.sun);
        scene.sun = trial.sun;
        return;
    }
    if (slot.parameter->key() == "terrain.georeferenced" && slot.checked(value) != slot.get(scene)) {
        Scene trial;
        slot.set(trial, value);
        load_named_file(trial, find_slot(scene, "terrain.heightmap"), utf8_path(scene.terrain.heightmap), on_progress);
        scene.terrain.heights = trial.terrain.heights;
    }
    if (slot.parameter->info.style != Style::path) {
        slot.set(scene, value);
        return note_moon_angle(scene, slot.key());
    }
    const auto name = std::get<std::string>(slot.checked(value));
    if (slot.parameter->section == "clouds.volumes" && name.starts_with(built_in_scheme)) return slot.set(scene, name);
    const fs::path path = resolved_path(name, folder);
    load_named_file(scene, slot, path, on_progress);
    slot.set(scene, path_text(path));
}

}  // namespace virga
