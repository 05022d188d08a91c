// How the timeline lays out and draws tracks and keys.
#pragma once

#include "app/editor/actions/key_edits.hpp"
#include "app/ui/timeline/time_axis.hpp"
#include "app/ui/widgets/imgui_math.hpp"

namespace virga {

/// One line of the timeline: a track, or all of one owner's together.
struct TrackRow {
    std::string id;
    std::string title;
    std::vector<Track> tracks;
    bool is_inner = false;
    bool is_open = false;
    Rect lane{};
    /// Of each axis, for a row that draws a curve: the values at the bottom and the top of its lane.
    std::vector<glm::vec2> spans{};

    [[nodiscard]] bool shows_curve() const { return is_open && tracks.size() == 1; }
    [[nodiscard]] float y_of(float value, std::size_t axis) const;
    [[nodiscard]] float value_at(float y) const;
};

/// The keys of one row at one time.
struct KeyMark {
    glm::vec2 place{0};
    std::set<KeyRef> keys;
    Interpolation interpolation = Interpolation::smooth;
    std::size_t row = 0;
};

/// From `top` down. `opened` has the ids of the rows that show their tracks, or their curve.
std::vector<TrackRow> lay_out_rows(const Scene& scene, const std::set<std::string>& opened, const TimeAxis& axis,
                                   float top);
std::vector<KeyMark> key_marks(const Scene& scene, const std::vector<TrackRow>& rows, const TimeAxis& axis);

void draw_lane(const Scene& scene, const TrackRow& row, const TimeAxis& axis);
/// Its shape tells its interpolation.
void draw_key_mark(const KeyMark& mark, ImU32 shade);

}  // namespace virga
