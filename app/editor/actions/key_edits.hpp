// What the timeline does to keys. Unless it is given others, each acts on the selected ones.
#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// The tracks of one owner, such as the camera, which the timeline shows under one heading.
struct TrackGroup {
    std::string title;
    std::vector<Track> tracks;
};

/// In the order of the panels' rows.
std::vector<TrackGroup> track_groups(const Scene& scene);

/// Moves the keys that were selected when it began. Keys that it passes over are lost only if it ends on them.
class KeyDrag {
public:
    explicit KeyDrag(const Editor& editor) : tracks_(editor.scene().tracks), keys_(editor.keys.selected) {}

    /// By `frames` from where they began, but to no earlier than frame 0. One number may get another `value` too.
    void move(Editor& editor, int frames, std::optional<float> value = std::nullopt) const;

private:
    std::vector<Track> tracks_;
    std::set<KeyRef> keys_;
};

void key_camera(Editor& editor);
void select_all_keys(Editor& editor);
/// A value that loses its last key stays as it is shown.
void remove_keys(Editor& editor, const std::set<KeyRef>& keys);
void copy_selected_keys(Editor& editor);
/// With the first at the present frame.
void paste_keys(Editor& editor);
void set_interpolation(Editor& editor, Interpolation interpolation);
/// Nothing, unless the selected keys agree.
std::optional<Interpolation> selected_interpolation(const Editor& editor);
/// To the next key that way, 1 or -1, if there is one.
void go_to_key(Editor& editor, int way);

}  // namespace virga
