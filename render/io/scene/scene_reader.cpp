#include "render/io/scene/scene_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "render/base/embedded.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"
#include "render/io/files/typed_text.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/io/scene/overlay.hpp"
#include "render/io/scene/toml_values.hpp"
#include "render/io/scene/whereabouts.hpp"
#include "render/scene/consistency.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_scene_bytes = std::size_t{64} << 20U;
constexpr std::size_t most_bases = 16;

std::optional<std::string_view> embedded_config(std::string_view folder, std::string_view name) {
    const auto found = embedded_files().find(fmt::format("config/{}/{}.toml", folder, lower_case(name)));
    return found == embedded_files().end() ? std::nullopt : std::optional(found->second);
}

/// A preset that has since been made again is kept as it was, for the older scenes that are built on it.
std::optional<std::string_view> preset_for(int naming_version, std::string_view name) {
    const auto released = naming_version <= 3 ? embedded_config("presets_of_version_3", name) : std::nullopt;
    return released ? released : embedded_config("presets", name);
}

int version_of(const Overlay& overlay, const toml::table& root, int unmarked) {
    const toml::node* version = find_key(root, "version");
    if (version == nullptr) return unmarked;
    if (const int number = version->value_or(0); version->is_number() && number >= 1 && number <= scene_version)
        return number;
    if (version->is_string()) overlay.fail(version->source(), "version must be a number, without quotes");
    overlay.fail(version->source(),
                 fmt::format("this Virga reads scenes of versions 1 to {}, not {}", scene_version, to_text(*version)));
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

/// What a file is read with.
struct Chain {
    MayReach may_reach{};
    std::vector<fs::path> files{};       ///< Those that are being read, each for the base of the one before.
    int naming_version = scene_version;  ///< Of the file that names this one.
};

SceneFile load_from(const std::string& source, const fs::path& folder, Chain chain,
                    std::span<const std::string> other_presets = {});

void find_files(Scene& scene, const Overlay& overlay, const toml::node& list, const fs::path& folder,
                const MayReach& may_reach) {
    for (const toml::node& item : overlay.tables_in(list, whereabouts_key)) {
        const toml::node_view given(item);
        const Whereabouts file{given["name"].value_or(""), given["ticket"].value_or(""),
                               given["fingerprint"].value_or(""), given["up"].value_or(0), given["down"].value_or(0)};
        overlay.at(item, [&] {
            const Slot slot = find_slot(scene, given["key"].value_or(""));
            if (slot.parameter->info.file == nullptr) throw InputError(slot.key() + " names no file");
            slot.set(scene, path_text(find_file(file, folder, may_reach)));
        });
    }
}

SceneFile parse_over_base(std::string_view text, const std::string& name, const fs::path& folder, Chain chain) {
    Overlay overlay(name, folder, true);
    const toml::table root = parse_toml(text, name);
    overlay.check_no_twins(root);
    // More likely a copy that failed than a wish for the defaults.
    if (root.empty())
        throw InputError(fmt::format("{} is empty: a scene has at least `version = {}`", name, scene_version));
    const int version = version_of(overlay, root, unmarked_base_version(chain.naming_version));

    SceneFile file;
    const toml::node* const base = find_key(root, "base");
    const std::string base_name = base == nullptr ? "" : base->value_or(to_text(*base));
    chain.naming_version = version;
    if (base != nullptr) overlay.at(*base, [&] { file = load_from(base_name, folder, chain); });
    file.version = std::min(file.version, version);
    Scene& scene = file.scene;
    for (const auto& [given, node] : root) {
        const std::string key = lower_case(given);
        if (key != "version" && key != "base" && key != "keyframes" && key != whereabouts_key)
            overlay.apply(scene, node, key);
    }
    if (const toml::node* list = find_key(root, whereabouts_key))
        find_files(scene, overlay, *list, folder, chain.may_reach);
    for (const auto& [path, place] : overlay.mentions()) file.mentions[path] = place;
    migrate(scene, {version, overlay.keys(), is_preset(base_name)});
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
    return file;
}

SceneFile load_from(const std::string& source, const fs::path& folder, Chain chain,
                    std::span<const std::string> other_presets) {
    if (const std::optional<std::string_view> text = preset_for(chain.naming_version, source))
        return parse_over_base(*text, source, {}, chain);
    // Before anything looks at it.
    const fs::path path = server_of(source) ? utf8_path(source) : folder / utf8_path(source);
    if (const auto refusal = barred(path.string(), chain.may_reach)) throw BarredServer(*refusal);
    std::error_code ignored;
    if (!path.has_extension() && !utf8_path(source).has_parent_path() && !fs::is_regular_file(path, ignored)) {
        std::vector<std::string> known = preset_names();
        known.insert(known.end(), other_presets.begin(), other_presets.end());
        throw InputError(
            fmt::format("there is no preset '{}'; did you mean '{}'?", source, nearest_word(source, known)));
    }
    const fs::path identity = fs::weakly_canonical(path, ignored);
    if (!identity.empty() && std::ranges::count(chain.files, identity) > 0)
        throw InputError(fmt::format("base loops back to {}", path.string()));
    if (chain.files.size() == most_bases)
        throw InputError(fmt::format("the limit on a chain of bases is {}", most_bases));
    chain.files.push_back(identity);

    return parse_over_base(file_kind::picture.has(path) ? scene_in_picture(path) : read_file(path, most_scene_bytes),
                           path.string(), path.parent_path(), std::move(chain));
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

SceneFile read_scene_file(const std::string& source, std::span<const std::string> other_presets,
                          const MayReach& may_reach) {
    return load_from(source, {}, {may_reach}, other_presets);
}

Scene parse_scene(std::string_view text, const std::string& name, const fs::path& folder) {
    return parse_over_base(text, name, folder, {}).scene;
}

void apply_quality(Scene& scene, const std::string& tier) {
    const std::optional<std::string_view> text = embedded_config("quality", tier);
    if (!text) throw InputError(fmt::format("the quality must be low, medium, high or ultra, not '{}'", tier));
    Overlay overlay(tier, {}, true);
    overlay.apply(scene, parse_toml(*text, tier), "");
}

void apply_assignment(Scene& scene, const std::string& given) {
    // cmd.exe passes single quotes on.
    const bool is_quoted = given.size() > 1 && given.starts_with('\'') && given.ends_with('\'');
    const std::string assignment = is_quoted ? given.substr(1, given.size() - 2) : given;
    Overlay overlay("--set " + assignment, {}, false);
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

}  // namespace virga
