#include "app/editor/editor.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "app/editor/document/own_presets.hpp"
#include "app/editor/panel_layout.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/scene/consistency.hpp"

namespace virga {
namespace {

/// Moves the layers, so that a change of wind or lifetime leaves them where they were in the shot's first frame.
void keep_first_frame(Scene& edited, const Scene& before) {
    if (before.output.frames.x == 0) return;
    Drift start = drift_at(before, before.output.start_time());
    start.first_directions = {};
    edited = scene_starting_at(edited, start);
    edited.time = before.time;
}

bool is_of_camera(std::string_view key) {
    return key.starts_with("camera.") && !key.starts_with("camera.file");
}

}  // namespace

std::string Selection::title(const Scene& scene) const {
    if (object.exists(scene)) return object.title(scene);
    const PanelLayout* const panel = find_panel(section);
    return panel == nullptr ? "" : panel->title;
}

std::vector<Slot> camera_slots() {
    std::vector<Slot> slots = section_slots("camera");
    std::erase_if(slots, [](const Slot& slot) { return !is_of_camera(slot.key()); });
    return slots;
}

Selection owner_of(const Slot& slot) {
    if (slot.parameter->in_list) return {{find_list(slot.parameter->section), slot.item}};
    return {.section = panel_of(*slot.parameter).id};
}

std::string title_of_value(const Scene& scene, const std::string& key) {
    const Slot slot = find_slot(scene, key);
    return fmt::format("{}: {}", owner_of(slot).title(scene), row_of(*slot.parameter).label);
}

std::string unkeyed_titles(const Editor& editor) {
    std::set<std::string> titles;
    for (const auto& [key, value] : editor.unkeyed())
        titles.insert(is_of_camera(key) ? "Camera" : row_of(*find_slot(editor.now(), key).parameter).label);
    return fmt::format("{}", fmt::join(titles, ", "));
}

Scene with_shot_range(Scene scene, const Assets& assets) {
    constexpr double usual_length_s = 10;
    Output& output = scene.output;
    if (output.has_frames()) return scene;
    const bool is_animated = !scene.tracks.empty() || assets.camera;
    const double start = is_animated ? 0 : std::max(scene.time, 0.0F);
    const double end = is_animated ? animation_end(scene, assets) : 0;
    output.frames = {output.frame_at(start), output.frame_at(end > 0 ? end : start + usual_length_s)};
    // The frame after a loop's last is its first again.
    if (scene.loop > 0 && end == 0)
        output.frames.y = std::max(output.frame_at(start + scene.loop) - 1, output.frames.x);
    return scene;
}

Editor::Editor(const Scene& scene, const std::string& source, double time) {
    for (const std::string& server : settings.servers) files.answer(server, true);
    if (!source.empty()) files.allow_server_of(source);
    supply_ = files.cache().wait_for(without_volumes(scene.without_keys()), time, files.may_reach());
    adopt(scene, source);
    seek(time);
}

void Editor::adopt(const Scene& scene, const std::string& source) {
    const bool is_file = !source.empty() && !names_a_preset(source);
    supply_ = files.find(scene_at(scene, scene.time), scene.time);
    warned_of_ = {};
    warnings_.clear();
    // Saving must never write TOML over a picture.
    document_ = Document(with_shot_range(scene, assets()),
                         utf8_path(is_file && !file_kind::picture.has(utf8_path(source)) ? source : ""),
                         utf8_path(source).filename().string());
    if (is_file) settings.note_recent(source);
    drifts_ = DriftTable(scene);
    viewing.walking = false;
    viewing.is_newly_opened = true;
    is_playing_ = false;
    unkeyed_.clear();
    select({});
    seek(scene.time);
}

Scene Editor::scene_on_screen() const {
    Scene shown = scene();
    shown.time = static_cast<float>(time_);
    if (assets().camera &&
        std::ranges::any_of(unkeyed_, [](const auto& change) { return is_of_camera(change.first); })) {
        shown.camera_file = {};
        shown.camera = now_.camera;
    }
    for (const auto& [key, value] : unkeyed_) {
        if (is_keyed(key)) {
            add_keyframe(shown, key, shown.time, value);
        } else {
            find_slot(shown, key).set(shown, value);
        }
    }
    return shown;
}

const Track* Editor::track(const std::string& key) const {
    const auto found = std::ranges::find(scene().tracks, key, &Track::key);
    return found == scene().tracks.end() ? nullptr : &*found;
}

std::optional<KeyRef> Editor::key_here(const std::string& key) const {
    const Track* const own = track(key);
    if (own == nullptr) return std::nullopt;
    const auto frame_of = [&](const Track::Key& other) { return scene().output.frame_at(other.time); };
    const auto found = std::ranges::lower_bound(own->keys, frame(), {}, frame_of);
    return found == own->keys.end() || frame_of(*found) != frame() ? std::nullopt
                                                                   : std::optional(KeyRef{key, found->time});
}

bool Editor::edit(const std::function<void(Scene&)>& change) {
    return notices.attempt([&] {
        Scene edited = scene();
        change(edited);
        check_consistent(edited);
        viewing.is_revisiting = viewing.is_revisiting && same_scene(edited, scene());
        change_document([&](Document& document) { document.change(edited); });
    });
}

void Editor::change_document(const std::function<void(Document&)>& change) {
    change(document_);
    if (!drifts_.suits(scene())) drifts_ = DriftTable(scene());
    refresh();
}

void Editor::answer_server(const std::string& server, bool may_be_reached) {
    if (may_be_reached) settings.servers.push_back(server);
    files.answer(server, may_be_reached);
    refresh();
}

bool Editor::look_at_files_again() {
    refresh();
    if (!supply_.is_whole) return true;
    files.cache().look_again();
    return assets() != warned_of_;
}

bool Editor::follows_keys(const Slot& slot) const {
    const std::string key = slot.key();
    // Looking about changes several of the camera's values, and any of them would change a keyed move.
    const bool camera_moves =
        !scene().camera_file.file.empty() || std::ranges::any_of(scene().tracks, is_of_camera, &Track::key);
    if (is_keyed(key) || (is_of_camera(key) && camera_moves)) return true;
    return playhead.auto_key && can_be_keyed(*slot.parameter) && frame() != scene().output.frames.x;
}

bool Editor::set(const std::string& key, const Value& value) {
    bool waits_for_key = false;
    const bool fits = notices.attempt([&] {
        const Slot slot = find_slot(scene(), key);
        waits_for_key = follows_keys(slot);
        if (!waits_for_key) return;
        const Value checked = slot.checked(value);
        play(false);
        unkeyed_[key] = checked;
        refresh();
    });
    if (!fits) return false;
    if (!waits_for_key) return set_for_all_time(key, value);
    return !playhead.auto_key || key_changes();
}

bool Editor::set_for_all_time(const std::string& key, const Value& value) {
    return edit([&](Scene& scene) {
        set_value(scene, find_slot(scene, key), value);
        if (affects_drift(key)) keep_first_frame(scene, document_.scene());
        if (!key.starts_with("terrain.heightmap_") || is_keyed("camera.position")) return;
        // The camera rides the ground as that is sized, or it would soon be buried.
        glm::vec3& camera = scene.camera.position;
        const auto ground_of = [&](const Scene& own) {
            return assets().land_of(own.terrain).altitude({camera.x, camera.z}, 0);
        };
        camera.y = std::max(camera.y + ground_of(scene) - ground_of(document_.scene()),
                            assets().land_of(scene.terrain).floor());
    });
}

bool Editor::add_keys(const std::vector<std::string>& names) {
    play(false);
    settings.timeline = true;
    const Output output = scene().output;
    return edit([&](Scene& scene) {
        if (!scene.camera_file.file.empty() && std::ranges::any_of(names, is_of_camera))
            throw InputError("the camera follows a file. To key it here, clear File under Camera on the Scene page");
        for (const std::string& key : names) {
            const Slot slot = find_slot(scene, key);
            const bool is_changed = unkeyed_.erase(key) > 0;
            if (is_changed && !is_keyed(key)) add_keyframe(scene, key, output.start_time(), slot.get(scene));
            const double time = key_here(key).value_or(KeyRef{key, output.time_of(frame())}).time;
            add_keyframe(scene, key, time, short_way_round(scene, key, time, slot.get(now_)));
        }
        if (std::ranges::any_of(names, affects_drift)) keep_first_frame(scene, document_.scene());
    });
}

bool Editor::key_changes() {
    const bool moves_camera =
        std::ranges::any_of(unkeyed_, [](const auto& change) { return is_of_camera(change.first); });
    for (const Slot& slot : moves_camera ? camera_slots() : std::vector<Slot>())
        unkeyed_.emplace(slot.key(), slot.get(now_));
    std::vector<std::string> names;
    names.reserve(unkeyed_.size());
    for (const auto& change : unkeyed_) names.push_back(change.first);
    return add_keys(names);
}

void Editor::drop_changes() {
    unkeyed_.clear();
    refresh();
}

void Editor::select(Selection chosen) {
    selection = std::move(chosen);
    keys.selected.clear();
    if (selection.object.is_layer()) brush.layer = selection.object.item;
}

void Editor::set_camera(const Camera& camera) {
    Scene wanted;
    wanted.camera = camera;
    for (const Slot& slot : camera_slots()) {
        if (slot.get(wanted) != slot.get(now_)) set(slot.key(), slot.get(wanted));
    }
}

void Editor::undo() {
    viewing.is_revisiting = true;
    if (!unkeyed_.empty()) return drop_changes();
    change_document(&Document::undo);
}

void Editor::redo() {
    viewing.is_revisiting = true;
    change_document(&Document::redo);
}

void Editor::play(bool plays) {
    const Output& output = scene().output;
    if (std::exchange(is_playing_, plays) == plays) return;
    const bool starts_over = plays && (frame() >= output.frames.y || frame() < output.frames.x);
    seek(output.time_of(starts_over ? output.frames.x : frame()));
}

void Editor::advance(float seconds) {
    notices.age(seconds);
    files.advance(notices);
    if (!supply_.is_whole) refresh();
    warn();
    if (!is_running()) return;
    const Output& output = scene().output;
    if (time_ + seconds < output.end_time()) return seek(time_ + seconds);
    playhead.looping ? seek(output.start_time()) : go_to_frame(output.frames.y);
}

void Editor::seek(double time) {
    if (time != time_ && !unkeyed_.empty()) {
        notices.announce("Dropped what was not keyed: " + unkeyed_titles(*this));
        unkeyed_.clear();
    }
    time_ = time;
    refresh();
}

void Editor::go_to_frame(int frame) {
    is_playing_ = false;
    seek(scene().output.time_of(std::clamp(frame, 0, Output::last_frame)));
}

void Editor::refresh() {
    // An undo or a removal may have taken their keys away.
    std::erase_if(unkeyed_, [&](const auto& change) {
        return !is_keyed(change.first) && !is_of_camera(change.first) && !playhead.auto_key;
    });
    std::erase_if(keys.selected, [&](const KeyRef& key) {
        return !is_keyed(key.track) ||
               !std::ranges::binary_search(track(key.track)->keys, key.time, {}, &Track::Key::time);
    });
    now_ = scene_at(scene(), time_);
    supply_ = files.find(now_, time_);
    now_.camera = camera_at(now_, assets(), time_);
    for (const auto& [key, value] : unkeyed_) find_slot(now_, key).set(now_, value);
    drift_ = drifts_.at(time_);
}

void Editor::warn() {
    if (warned_of_ == assets()) return;
    warned_of_ = assets();
    std::vector<std::string> news = file_warnings(now_, assets());
    const std::vector<std::string> told = std::exchange(warnings_, news);
    std::erase_if(news, [&](const std::string& warning) { return std::ranges::count(told, warning) > 0; });
    notices.warn_of_all(news);
}

}  // namespace virga
