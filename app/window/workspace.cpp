#include "app/window/workspace.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "app/export/still_job.hpp"
#include "app/files/file_io.hpp"
#include "app/files/numbered_name.hpp"
#include "app/files/scene_reader.hpp"
#include "app/files/scene_writer.hpp"
#include "app/files/text.hpp"
#include "app/window/autosave.hpp"
#include "app/window/volume_placing.hpp"
#include "render/scene/consistency.hpp"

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

void Workspace::attach_volumes() {
    std::vector<CloudVolume>& volumes = now_.clouds.volumes;
    if (arriving_) volumes.push_back(*arriving_);
    volumes_.attach(now_, drift_.time);
    if (arriving_) {
        arriving_ = volumes.back();
        volumes.pop_back();
    }
    for (const std::string& text : volumes_.take_notices()) {
        spdlog::warn("{}", text);
        notice = {text, true};
    }
}

void Workspace::add_volume(const std::string& file) {
    attempt([&] {
        Scene trial = scene_;
        apply_assignment(trial,
                         fmt::format("clouds.volumes.{}.file={}", trial.clouds.volumes.size(), format_value(file)));
        check_consistent(trial);
        arriving_ = trial.clouds.volumes.back();
        attach_volumes();
    });
}

void Workspace::place_arrived_volume() {
    if (!arriving_) return;
    const auto fault = std::ranges::find(volumes_.faults(), arriving_->file, &VolumeLibrary::Fault::file);
    if (fault != volumes_.faults().end()) {
        attempt([&] { throw InputError(fault->message); });
        arriving_.reset();
    } else if (arriving_->voxels) {
        const CloudVolume placed = in_front_of(now_.camera, *arriving_);
        arriving_.reset();
        const bool fits = edit([&](Scene& scene) {
            scene.clouds.enabled = true;
            scene.clouds.volumes.push_back(placed);
        });
        if (fits) added_volume_ = scene_.clouds.volumes.size() - 1;
    }
}

bool Workspace::relink_volume(const std::string& lost, const std::string& found) {
    return edit([&](Scene& scene) {
        for (std::size_t i = 0; i < scene.clouds.volumes.size(); ++i) {
            const CloudVolume& volume = scene.clouds.volumes[i];
            if (volume.file != lost) continue;
            const bool needs_pattern = volume.is_sequence() && !CloudVolume{found}.is_sequence();
            set_value(scene, find_slot(scene, fmt::format("clouds.volumes.{}.file", i)),
                      needs_pattern ? pattern_of(found) : found);
        }
    });
}

bool Workspace::tend_volumes() {
    volumes_.look_again();
    attach_volumes();
    return volumes_.loading().has_value();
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
    const std::string ending = lower_case(fs::path(source).extension().string());
    // Saving must never write TOML over a picture.
    path_ = is_file && ending != ".png" && ending != ".exr" ? source : "";
    seen_on_disk_ = time_on_disk();
    if (is_file) settings.note_recent(source);
    arriving_.reset();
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

bool Workspace::save(const fs::path& destination) {
    return attempt([&] {
        commit();
        // An animation is saved from its start; a still scene as it stands.
        save_scene(scene_.tracks.empty() ? scene_starting_at(scene_, drift_) : scene_, destination);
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
