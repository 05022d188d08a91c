#include "render/io/scene/scene_writer.hpp"

#include <fmt/format.h>

#include <map>

#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/text.hpp"
#include "render/io/image/map_files.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/strokes.hpp"
#include "render/io/scene/whereabouts.hpp"
#include "render/io/vdb/vdb_file.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

std::string format_slots(const Scene& scene, const std::vector<Slot>& slots, const fs::path& folder) {
    std::string text;
    for (const Slot& slot : slots) {
        Value value = slot.get(scene);
        if (slot.parameter->info.file != nullptr && !folder.empty() &&
            utf8_path(std::get<std::string>(value)).is_absolute() && !server_of(std::get<std::string>(value))) {
            value = fs::proximate(utf8_path(std::get<std::string>(value)), folder).generic_string();
        }
        text += fmt::format("{} = {}\n", slot.parameter->name, format_value(value));
    }
    return text;
}

std::string format_painting(const CloudLayer& layer) {
    if (!layer.painting || !layer.weather_map.empty()) return "";
    return fmt::format("{} = '''\n{}'''\n", painting_key, encode_base64(encode_weather_image(*layer.painting)));
}

std::string format_section(const Scene& scene, const std::string& section, const fs::path& folder) {
    std::string text;
    if (const ParameterList* list = find_list(section)) {
        for (std::size_t item = 0; item < list->size(scene); ++item) {
            text += fmt::format("\n[[{}]]\n{}", section, format_slots(scene, section_slots(section, item), folder));
            if (section == "clouds.layers") text += format_painting(scene.clouds.layers[item]);
            if (section == "clouds.placed") text += format_strokes(scene.clouds.placed[item].strokes);
        }
        return text;
    }
    if (!section.empty()) text = fmt::format("\n[{}]\n", section);
    text += format_slots(scene, section_slots(section), folder);
    // An empty list must be named, or its default items would come back.
    for (const ParameterList& list : parameter_table().lists) {
        if (list.size(scene) == 0 && list.size(Scene{}) > 0 && list.key.starts_with(section + '.')) {
            text += fmt::format("{} = []\n", list.key.substr(section.size() + 1));
        }
    }
    return text;
}

std::string format_keyframes(const Scene& scene) {
    std::map<std::pair<double, std::optional<Interpolation>>, std::map<std::string, std::string>> keyframes;
    for (const Track& track : scene.tracks) {
        for (const Track::Key& key : track.keys)
            keyframes[{key.time, key.interpolation}][track.key] = format_value(key.value);
    }
    std::string text;
    for (const auto& [shared, values] : keyframes) {
        const auto& [time, interpolation] = shared;
        text += fmt::format("\n[[keyframes]]\ntime = {}\n", time);
        if (interpolation)
            text += fmt::format("interpolation = \"{}\"\n",
                                interpolation_names.at(static_cast<std::size_t>(*interpolation)));
        for (const auto& [key, value] : values) text += fmt::format("{} = {}\n", key, value);
    }
    return text;
}

}  // namespace

std::string format_scene(const Scene& scene, const fs::path& folder) {
    std::string text = fmt::format("version = {}\n", scene_version);
    const std::string* section = nullptr;
    for (const Parameter& parameter : parameter_table().parameters) {
        if (section != nullptr && *section == parameter.section) continue;
        section = &parameter.section;
        text += format_section(scene, *section, folder);
    }
    return text + format_keyframes(scene);
}

Scene with_weather_inside(Scene scene, const Assets& assets) {
    for (CloudLayer& layer : scene.clouds.layers) {
        if (layer.weather_map.empty() || !assets.weather_of(layer)) continue;
        layer.painting = assets.weather_of(layer);
        layer.weather_map.clear();
        layer.bent_painting = false;
    }
    return scene;
}

CarriedScene::CarriedScene(const Scene& scene, const Assets& assets, const fs::path& picture)
    : values_(with_weather_inside(scene.without_keys(), assets)), rest_(format_keyframes(scene)) {
    const fs::path folder = resolved_path(picture.string(), {}).parent_path();
    for (const Slot& slot : file_slots(values_)) {
        const auto named = std::get<std::string>(slot.get(values_));
        if (named.starts_with(built_in_scheme)) continue;
        const auto print = assets.fingerprints.find(named);
        const Whereabouts file =
            note_whereabouts(named, print == assets.fingerprints.end() ? "" : print->second, folder);
        slot.set(values_, file.name);
        rest_ += fmt::format(
            "\n[[{}]]\nkey = \"{}\"\nname = {}\nticket = \"{}\"\nfingerprint = \"{}\"\nup = {}\ndown = {}\n",
            whereabouts_key, slot.key(), format_value(file.name), file.ticket, file.fingerprint, file.up, file.down);
    }
}

std::string CarriedScene::text_at(const Drift& drift, const DriftTable& table) const {
    return format_scene(scene_starting_at(values_, drift, table)) + rest_;
}

void save_scene(const Scene& scene, const fs::path& path) {
    write_file(path, format_scene(scene, fs::absolute(path).parent_path()));
}

}  // namespace virga
