#include "app/window/workspace.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "app/export/still_job.hpp"
#include "app/files/file_io.hpp"
#include "app/files/scene_pack.hpp"
#include "app/files/scene_reader.hpp"
#include "app/files/scene_writer.hpp"
#include "app/files/text.hpp"
#include "app/window/autosave.hpp"
#include "render/scene/consistency.hpp"
#include "render/scene/utf8_path.hpp"

namespace virga {

namespace fs = std::filesystem;

Workspace::Workspace(const Scene& scene, const std::string& source, double time) : settings(Settings::load()) {
    adopt(scene, source);
    seek(time);
}

bool Workspace::is_keyed(const std::string& key) const {
    return std::ranges::find(scene_.tracks, key, &Track::key) != scene_.tracks.end();
}

bool Workspace::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::runtime_error& error) {
        if (!has_notice() || notice.text != error.what()) spdlog::error("{}", error.what());
        notice = {error.what(), true};
        return false;
    }
}

void Workspace::announce(const std::string& text) {
    notice = {text};
    spdlog::info("{}", text);
}

void Workspace::show(const Scene& scene) {
    scene_ = scene;
    update_now();
    uncommitted_ = true;
}

void Workspace::update_now() {
    now_ = scene_at(scene_, drift_.time);
    attach_volumes();
}

bool Workspace::edit(const std::function<void(Scene&)>& change) {
    return attempt([&] {
        Scene edited = scene_;
        change(edited);
        check_consistent(edited);
        show(edited);
    });
}

bool Workspace::set(const std::string& key, const Value& value) {
    const bool keyed = is_keyed(key);
    playing = playing && !keyed;
    return edit([&](Scene& scene) {
        const double time = std::max(drift_.time, 0.0);
        keyed ? add_keyframe(scene, key, time, short_way_round(scene, key, time, value))
              : set_value(scene, find_slot(scene, key), value);
        if (!key.starts_with("terrain.heightmap_") || is_keyed("camera.position")) return;
        // The camera rides the ground as that is sized, or it would soon be buried.
        glm::vec3& camera = scene.camera.position;
        const auto ground_of = [&](const Scene& own) { return blended_altitude(own.terrain, {camera.x, camera.z}, 0); };
        camera.y = std::max(camera.y + ground_of(scene) - ground_of(scene_), 0.0F);
    });
}

void Workspace::add_key(const std::string& key) {
    playing = false;
    settings.timeline = true;
    edit([&](Scene& scene) { add_keyframe(scene, key, std::max(drift_.time, 0.0), find_slot(now_, key).get(now_)); });
}

void Workspace::set_camera(const Camera& camera) {
    Scene wanted;
    wanted.camera = camera;
    for (const Slot& slot : section_slots("camera")) {
        if (slot.get(wanted) != slot.get(now_)) set(slot.key(), slot.get(wanted));
    }
}

void Workspace::commit() {
    if (!std::exchange(uncommitted_, false)) return;
    history_.commit(scene_);
    unsaved_ = !same_scene(scene_, saved_);
    needs_autosave_ = true;
}

void Workspace::undo() {
    commit();
    show(history_.undo());
}

void Workspace::redo() {
    commit();
    show(history_.redo());
}

void Workspace::adopt(const Scene& scene, const std::string& source) {
    const bool is_file = !source.empty() && !is_preset(source);
    const std::string ending = lower_case(utf8_path(source).extension().string());
    // Saving must never write TOML over a picture.
    path_ = utf8_path(is_file && ending != ".png" && ending != ".exr" ? source : "");
    seen_on_disk_ = time_on_disk();
    if (is_file) settings.note_recent(source);
    arriving_.reset();
    walking = false;
    original_ = saved_ = scene;
    history_.reset(scene);
    show(scene);
    commit();
    seek(scene.time);
    duration_s = std::max(duration_s, static_cast<float>(animation_end(scene)));
}

bool Workspace::open(const std::string& source) {
    return attempt([&] {
        adopt(load_scene(source), source);
        announce("Opened " + source);
    });
}

bool Workspace::recover(const fs::path& autosave) {
    return attempt([&] {
        adopt(load_scene(autosave.string()), "");
        saved_ = {};
        unsaved_ = true;
        write_autosave(scene_);
        fs::remove(autosave);
        announce("Recovered the unsaved scene");
    });
}

Scene Workspace::scene_to_save() const {
    return scene_.tracks.empty() ? scene_starting_at(scene_, drift_) : scene_;
}

bool Workspace::pack(const fs::path& destination) {
    return attempt([&] {
        const std::size_t files = pack_scene(scene_to_save(), destination);
        announce(fmt::format("Saved {}, and beside it the files that it uses ({})", destination.string(), files));
    });
}

bool Workspace::save(const fs::path& destination) {
    return attempt([&] {
        commit();
        save_scene(scene_to_save(), destination);
        path_ = destination;
        seen_on_disk_ = time_on_disk();
        saved_ = scene_;
        unsaved_ = false;
        remove_autosave();
        settings.note_recent(path_.string());
        announce("Saved " + path_.string());
    });
}

void Workspace::save_screenshot(Renderer& renderer) {
    attempt([&] {
        FinishedPicture picture =
            capture_frame(renderer, shot(glm::ivec2(renderer.display().size())), PictureFormat::png);
        picture.notes.scene = format_portable_scene(scene_starting_at(scene_, drift_));
        announce("Saved " +
                 write_numbered_file(fs::current_path(), "virga", ".png", encode_picture(picture, PictureFormat::png))
                     .string());
    });
}

fs::file_time_type Workspace::time_on_disk() const {
    std::error_code ignored;
    return fs::last_write_time(path_, ignored);
}

bool Workspace::tend_files() {
    if (std::exchange(needs_autosave_, false)) {
        attempt([&] { unsaved_ ? write_autosave(scene_starting_at(scene_, drift_)) : remove_autosave(); });
    }
    const fs::file_time_type on_disk = time_on_disk();
    if (path_.empty() || on_disk == fs::file_time_type::min() || std::exchange(seen_on_disk_, on_disk) == on_disk)
        return false;
    attempt([&] {
        const Scene reloaded = load_scene(path_.string());
        commit();
        announce("Reloaded " + path_.string() + (unsaved_ ? ". Undo brings back your own changes." : ""));
        saved_ = original_ = reloaded;
        show(reloaded);
    });
    return true;
}

void Workspace::advance(float seconds) {
    notice.age_s += seconds;
    attach_volumes();
    place_arrived_volume();
    if (!is_running()) return;
    if (looping && drift_.time + seconds > duration_s) return seek(0);
    drift_.advance(now_, seconds);
    if (!scene_.tracks.empty()) update_now();
}

void Workspace::seek(double time) {
    drift_ = drift_at(scene_, time);
    update_now();
}

}  // namespace virga
