#pragma once

#include "app/ui/timeline/track_rows.hpp"

namespace virga {

/// The panel under the picture: the transport, a ruler, and a row of keys for each keyed value.
class Timeline {
public:
    void draw(Editor& editor, const Rect& place);

private:
    /// Keys that are being dragged.
    struct Grab {
        KeyDrag drag;
        /// As it was when the drag began, if a key is on its curve: the drag then changes its value too.
        std::optional<TrackRow> curve;
    };

    void follow_wheel(const Rect& lanes);
    void draw_tracks(Editor& editor);
    void draw_names(const std::vector<TrackRow>& rows, float left);
    /// Selects and drags keys. `pointed` is the mark under the pointer, if there is one.
    void follow_buttons(Editor& editor, const std::vector<TrackRow>& rows, const std::vector<KeyMark>& marks,
                        const KeyMark* pointed);
    void drag_keys(Editor& editor, const Grab& grab) const;
    void draw_menu(Editor& editor);

    TimeAxis axis_;
    std::set<std::string> opened_;
    bool wants_room_ = false;  ///< For a row that has just opened.
    std::optional<Grab> grab_;
    glm::vec2 pressed_at_{0};
};

}  // namespace virga
