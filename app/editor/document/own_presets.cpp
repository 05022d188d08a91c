#include "app/editor/document/own_presets.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/platform/system.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/files/text.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"

namespace virga {
namespace {

std::filesystem::path presets_folder() {
    return settings_folder() / "presets";
}

/// Windows keeps these for devices.
bool is_device_name(const std::string& name) {
    const std::string stem = lower_case(name.substr(0, name.find('.')));
    const bool is_port =
        stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && stem[3] >= '0' && stem[3] <= '9';
    return is_port || stem == "con" || stem == "prn" || stem == "aux" || stem == "nul";
}

void check_preset_name(const std::string& name) {
    constexpr std::size_t longest = 120;
    constexpr std::string_view forbidden = R"(/\:*?"<>|)";
    if (name.empty() || name.size() > longest)
        throw InputError(fmt::format("a preset's name has 1 to {} letters", longest));
    if (std::ranges::any_of(name, [&](char c) {
            return static_cast<unsigned char>(c) < ' ' || forbidden.find(c) != std::string_view::npos;
        }))
        throw InputError(fmt::format("a preset's name is also its file's, so it cannot hold any of {}", forbidden));
    if (name.find_first_of(".- ") == 0 || name.ends_with(' '))
        throw InputError("a preset's name cannot begin with a dot, a dash or a space, or end with a space");
    if (is_preset(name) || is_device_name(name))
        throw InputError(fmt::format("the name '{}' is taken: choose another", name));
}

std::optional<std::filesystem::path> own_preset_meant_by(const std::string& source) {
    std::error_code ignored;
    return is_preset(source) || std::filesystem::is_regular_file(utf8_path(source), ignored) ? std::nullopt
                                                                                             : find_own_preset(source);
}

}  // namespace

std::vector<std::string> own_preset_names() {
    std::vector<std::string> names;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(presets_folder(), ignored)) {
        const std::string file = utf8_name(entry.path()).value_or("");
        if (file.ends_with(file_kind::scene.ending()) && !file.starts_with('.'))
            names.push_back(utf8_path(file).stem().string());
    }
    std::ranges::sort(names, {}, [](const std::string& name) { return lower_case(name); });
    return names;
}

std::optional<std::filesystem::path> find_own_preset(const std::string& name) {
    for (const std::string& own : own_preset_names()) {
        if (lower_case(own) == lower_case(name)) return presets_folder() / utf8_path(own + file_kind::scene.ending());
    }
    return std::nullopt;
}

std::filesystem::path thumbnail_beside(std::filesystem::path preset) {
    return preset.replace_extension(utf8_path(file_kind::jpeg.ending()));
}

void save_own_preset(const std::string& name, const Scene& scene, Image<glm::u8vec3> thumbnail) {
    check_preset_name(name);
    const std::filesystem::path path =
        find_own_preset(name).value_or(presets_folder() / utf8_path(name + file_kind::scene.ending()));
    std::filesystem::create_directories(presets_folder());
    write_file(path, format_scene(scene));
    FinishedPicture picture;
    picture.display = std::move(thumbnail);
    write_file(thumbnail_beside(path), encode_picture(picture, PictureFormat::jpeg));
}

void remove_own_preset(const std::string& name) {
    const std::optional<std::filesystem::path> path = find_own_preset(name);
    if (!path) return;
    std::filesystem::remove(*path);
    std::filesystem::remove(thumbnail_beside(*path));
}

bool names_a_preset(const std::string& source) {
    return is_preset(source) || own_preset_meant_by(source);
}

SceneFile read_scene_or_own_preset(const std::string& source, const MayReach& may_reach) {
    const std::optional<std::filesystem::path> own = own_preset_meant_by(source);
    return read_scene_file(own ? own->string() : source, own_preset_names(), may_reach);
}

}  // namespace virga
