#include "app/window/workspace.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "app/files/file_io.hpp"
#include "app/files/picture_file.hpp"
#include "app/files/scene_reader.hpp"
#include "app/files/scene_writer.hpp"
#include "render/scene/consistency.hpp"

namespace virga {

bool Workspace::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::runtime_error& error) {
        notice = {error.what(), true};
        spdlog::error("{}", error.what());
        return false;
    }
}

bool Workspace::edit(const std::function<void(Scene&)>& change) {
    return attempt([&] {
        Scene edited = scene;
        change(edited);
        check_consistent(edited);
        scene = std::move(edited);
    });
}

bool Workspace::open(const std::string& source) {
    return attempt([&] {
        scene = load_scene(source);
        path = is_preset(source) ? "" : source;
        drift = {};
        announce("Opened " + source);
    });
}

bool Workspace::save(const std::filesystem::path& destination) {
    return attempt([&] {
        save_scene(scene, destination);
        path = destination;
        announce("Saved " + path.string());
    });
}

void Workspace::save_screenshot(const Renderer& renderer) {
    attempt([&] {
        const std::string png = encode_picture(renderer, view, PictureFormat::png);
        announce("Saved " + write_numbered_file(std::filesystem::current_path(), "virga", ".png", png).string());
    });
}

void Workspace::advance(float seconds) {
    notice.age_s += seconds;
    if (is_running()) drift.advance(scene_at(scene, drift.time + seconds / 2), seconds);
}

bool Workspace::is_keyed(const std::string& key) const {
    return std::ranges::find(scene.tracks, key, &Track::key) != scene.tracks.end();
}

void Workspace::announce(const std::string& text) {
    notice = {text};
    spdlog::info("{}", text);
}

}  // namespace virga
