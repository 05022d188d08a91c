#include "app/editor/actions/key_edits.hpp"

#include <algorithm>

#include "app/editor/panel_layout.hpp"

namespace virga {
namespace {

/// Those tracks that have any of the keys, with only those.
std::vector<Track> only_keys(std::vector<Track> tracks, const std::set<KeyRef>& keys) {
    for (Track& track : tracks)
        std::erase_if(track.keys, [&](const Track::Key& key) { return !keys.contains({track.key, key.time}); });
    std::erase_if(tracks, [](const Track& track) { return track.keys.empty(); });
    return tracks;
}

int first_frame_of(const std::vector<Track>& tracks, const Output& output) {
    int first = Output::last_frame;
    for (const Track& track : tracks) first = std::min(first, output.frame_at(track.keys.front().time));
    return first;
}

/// Each lands on a frame, in place of any key there. Returns them as they then are.
std::set<KeyRef> lay_keys(Scene& scene, const std::vector<Track>& laid, int frames_later) {
    const Output& output = scene.output;
    std::set<KeyRef> placed;
    for (const Track& track : laid) {
        for (const Track::Key& key : track.keys) {
            const int frame = std::min(output.frame_at(key.time) + frames_later, Output::last_frame);
            if (const auto own = std::ranges::find(scene.tracks, track.key, &Track::key); own != scene.tracks.end())
                std::erase_if(own->keys, [&](const Track::Key& other) { return output.frame_at(other.time) == frame; });
            add_keyframe(scene, track.key, output.time_of(frame), key.value, key.interpolation);
            placed.insert({track.key, output.time_of(frame)});
        }
    }
    return placed;
}

}  // namespace

std::vector<TrackGroup> track_groups(const Scene& scene) {
    std::vector<std::pair<Slot, const Track*>> ordered;
    ordered.reserve(scene.tracks.size());
    for (const Track& track : scene.tracks) ordered.emplace_back(find_slot(scene, track.key), &track);
    std::ranges::sort(ordered, {}, [](const auto& one) {
        return std::tuple(&panel_of(*one.first.parameter), one.first.item, one.first.parameter);
    });
    std::vector<TrackGroup> groups;
    Selection owner;
    for (const auto& [slot, track] : ordered) {
        if (std::exchange(owner, owner_of(slot)) != owner_of(slot)) groups.push_back({owner.title(scene), {}});
        groups.back().tracks.push_back(*track);
    }
    return groups;
}

void KeyDrag::move(Editor& editor, int frames, std::optional<float> value) const {
    std::vector<Track> moved = only_keys(tracks_, keys_);
    if (value && keys_.size() == 1) moved.front().keys.front().value = *value;
    std::set<KeyRef> placed = keys_;
    const bool fits = editor.edit([&](Scene& scene) {
        scene.tracks = tracks_;
        if (frames == 0 && !value) return;
        for (Track& track : scene.tracks)
            std::erase_if(track.keys, [&](const Track::Key& key) { return keys_.contains({track.key, key.time}); });
        placed = lay_keys(scene, moved, std::max(frames, -first_frame_of(moved, scene.output)));
    });
    if (fits) editor.keys.selected = placed;
}

void key_camera(Editor& editor) {
    std::vector<std::string> keys;
    for (const Slot& slot : camera_slots()) keys.push_back(slot.key());
    editor.add_keys(keys);
}

void select_all_keys(Editor& editor) {
    for (const Track& track : editor.scene().tracks) {
        for (const Track::Key& key : track.keys) editor.keys.selected.insert({track.key, key.time});
    }
}

void remove_keys(Editor& editor, const std::set<KeyRef>& keys) {
    editor.edit([&](Scene& scene) {
        for (const KeyRef& key : keys) {
            remove_keyframe(scene, key.track, key.time);
            const Slot slot = find_slot(scene, key.track);
            if (std::ranges::count(scene.tracks, key.track, &Track::key) == 0) slot.set(scene, slot.get(editor.now()));
        }
    });
}

void copy_selected_keys(Editor& editor) {
    editor.keys.copied = only_keys(editor.scene().tracks, editor.keys.selected);
}

void paste_keys(Editor& editor) {
    editor.play(false);
    std::set<KeyRef> placed;
    const bool fits = editor.edit([&](Scene& scene) {
        placed = lay_keys(scene, editor.keys.copied, editor.frame() - first_frame_of(editor.keys.copied, scene.output));
    });
    if (fits) editor.keys.selected = placed;
}

void set_interpolation(Editor& editor, Interpolation interpolation) {
    editor.edit([&](Scene& scene) {
        for (const Track& track : only_keys(scene.tracks, editor.keys.selected)) {
            for (const Track::Key& key : track.keys) add_keyframe(scene, track.key, key.time, key.value, interpolation);
        }
    });
}

std::optional<Interpolation> selected_interpolation(const Editor& editor) {
    std::set<Interpolation> found;
    for (const Track& track : only_keys(editor.scene().tracks, editor.keys.selected)) {
        for (const Track::Key& key : track.keys) found.insert(key.interpolation.value_or(editor.scene().interpolation));
    }
    return found.size() == 1 ? std::optional(*found.begin()) : std::nullopt;
}

void go_to_key(Editor& editor, int way) {
    std::set<int> distances;
    for (const Track& track : editor.scene().tracks) {
        for (const Track::Key& key : track.keys)
            distances.insert(way * (editor.scene().output.frame_at(key.time) - editor.frame()));
    }
    if (const auto next = distances.upper_bound(0); next != distances.end())
        editor.go_to_frame(editor.frame() + way * *next);
}

}  // namespace virga
