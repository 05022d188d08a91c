#include "app/editor/editor.hpp"

#include <algorithm>

#include "app/editor/volume_placing.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/text.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/scene/consistency.hpp"

namespace virga {

Editor::Editor(const Scene& scene, const std::string& source, double time) {
    adopt(scene, source);
    seek(time);
}

void Editor::adopt(const Scene& scene, const std::string& source) {
    const bool is_file = !source.empty() && !is_preset(source);
    const std::string ending = lower_case(utf8_path(source).extension().string());
    // Saving must never write TOML over a picture.
    document = Document(scene, utf8_path(is_file && ending != ".png" && ending != ".exr" ? source : ""));
    if (is_file) settings.note_recent(source);
    volumes.stop_reading();
    viewing.walking = false;
    seek(scene.time);
    playhead.duration_s = std::max(playhead.duration_s, static_cast<float>(animation_end(scene)));
}

bool Editor::is_keyed(const std::string& key) const {
    return std::ranges::find(scene().tracks, key, &Track::key) != scene().tracks.end();
}

bool Editor::edit(const std::function<void(Scene&)>& change) {
    return notices.attempt([&] {
        Scene edited = scene();
        change(edited);
        check_consistent(edited);
        document.change(edited);
        refresh();
    });
}

bool Editor::set(const std::string& key, const Value& value) {
    const bool keyed = is_keyed(key);
    playhead.playing = playhead.playing && !keyed;
    return edit([&](Scene& scene) {
        const double time = std::max(drift_.time, 0.0);
        keyed ? add_keyframe(scene, key, time, short_way_round(scene, key, time, value))
              : set_value(scene, find_slot(scene, key), value);
        if (!key.starts_with("terrain.heightmap_") || is_keyed("camera.position")) return;
        // The camera rides the ground as that is sized, or it would soon be buried.
        glm::vec3& camera = scene.camera.position;
        const auto ground_of = [&](const Scene& own) { return blended_altitude(own.terrain, {camera.x, camera.z}, 0); };
        camera.y = std::max(camera.y + ground_of(scene) - ground_of(document.scene()), 0.0F);
    });
}

void Editor::add_key(const std::string& key) {
    playhead.playing = false;
    settings.timeline = true;
    edit([&](Scene& scene) { add_keyframe(scene, key, std::max(drift_.time, 0.0), find_slot(now_, key).get(now_)); });
}

void Editor::set_camera(const Camera& camera) {
    Scene wanted;
    wanted.camera = camera;
    for (const Slot& slot : section_slots("camera")) {
        if (slot.get(wanted) != slot.get(now_)) set(slot.key(), slot.get(wanted));
    }
}

void Editor::undo() {
    document.undo();
    refresh();
}

void Editor::redo() {
    document.redo();
    refresh();
}

void Editor::advance(float seconds) {
    notices.age(seconds);
    volumes.attach(now_, drift_.time, notices);
    place_arrived_volume();
    if (!is_running()) return;
    if (playhead.looping && drift_.time + seconds > playhead.duration_s) return seek(0);
    drift_.advance(now_, seconds);
    if (!scene().tracks.empty()) refresh();
}

void Editor::seek(double time) {
    drift_ = drift_at(scene(), time);
    refresh();
}

void Editor::refresh() {
    now_ = scene_at(scene(), drift_.time);
    volumes.attach(now_, drift_.time, notices);
}

void Editor::place_arrived_volume() {
    const std::optional<CloudVolume> arrived = volumes.take_arrived(notices);
    if (!arrived) return;
    const CloudVolume placed = in_front_of(now_.camera, *arrived);
    const bool fits = edit([&](Scene& scene) {
        scene.clouds.enabled = true;
        scene.clouds.volumes.push_back(placed);
    });
    if (fits) select_last(*this, "clouds.volumes");
}

}  // namespace virga
