#include "app/ui/timeline/track_rows.hpp"

#include <map>

#include "app/ui/widgets/parameter_widgets.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {
namespace {

constexpr float row_em = 1.45F;
constexpr float curve_em = 5;

float lane_padding(const TrackRow& row) {
    return (row.is_open ? 0.55F : 0.3F) * em();
}

std::vector<glm::vec2> spans_of(const Track& track) {
    // A smooth curve swings a little past its keys.
    constexpr float overshoot = 0.08F;
    std::vector<glm::vec2> spans;
    for (const Track::Key& key : track.keys) {
        const std::vector<float> numbers = components(key.value);
        spans.resize(numbers.size(), glm::vec2(1, -1) * std::numeric_limits<float>::max());
        for (std::size_t i = 0; i < numbers.size(); ++i)
            spans[i] = {std::min(spans[i].x, numbers[i]), std::max(spans[i].y, numbers[i])};
    }
    for (glm::vec2& span : spans)
        span += glm::vec2(-1, 1) *
                (span.y > span.x ? overshoot * (span.y - span.x) : std::max(0.25F * std::abs(span.x), 0.01F));
    return spans;
}

void draw_curves(const Scene& scene, const TrackRow& row, const TimeAxis& axis) {
    const Track& track = row.tracks.front();
    const ParameterInfo& info = find_slot(scene, track.key).parameter->info;
    const int steps = static_cast<int>(row.lane.size().x / (em() / 5)) + 1;
    std::vector<std::vector<ImVec2>> curves(row.spans.size());
    for (int step = 0; step <= steps; ++step) {
        const float x = row.lane.low.x + row.lane.size().x * static_cast<float>(step) / static_cast<float>(steps);
        const std::vector<float> numbers = components(track_value(track, info, axis.time_at(x), scene.interpolation));
        for (std::size_t i = 0; i < curves.size(); ++i) curves[i].emplace_back(x, row.y_of(numbers[i], i));
    }
    for (std::size_t i = 0; i < curves.size(); ++i)
        ImGui::GetWindowDrawList()->AddPolyline(curves[i].data(), steps + 1,
                                                curves.size() > 1 ? color::axes.at(i) : color::dim_text, 0,
                                                em() / (row.is_open ? 9.0F : 14.0F));
}

}  // namespace

float TrackRow::y_of(float value, std::size_t axis) const {
    const glm::vec2 span = spans.at(axis);
    return std::lerp(lane.high.y - lane_padding(*this), lane.low.y + lane_padding(*this),
                     (value - span.x) / (span.y - span.x));
}

float TrackRow::value_at(float y) const {
    return std::lerp(spans.at(0).x, spans.at(0).y,
                     (lane.high.y - lane_padding(*this) - y) / (lane.size().y - 2 * lane_padding(*this)));
}

std::vector<TrackRow> lay_out_rows(const Scene& scene, const std::set<std::string>& opened, const TimeAxis& axis,
                                   float top) {
    std::vector<TrackRow> rows;
    const auto add = [&](TrackRow row) {
        row.is_open = opened.contains(row.id);
        if (row.tracks.size() == 1) row.spans = spans_of(row.tracks.front());
        const float height = std::round((row.shows_curve() ? curve_em : row_em) * em());
        row.lane = {{axis.left(), top}, {axis.right(), top + height}};
        top += height + 1;
        rows.push_back(std::move(row));
        return rows.back().is_open;
    };
    for (const TrackGroup& group : track_groups(scene)) {
        const bool is_alone = group.tracks.size() == 1;
        if (!is_alone && !add({group.title, group.title, group.tracks})) continue;
        for (const Track& track : group.tracks)
            add({track.key,
                 is_alone ? title_of_value(scene, track.key) : row_of(*find_slot(scene, track.key).parameter).label,
                 {track},
                 !is_alone});
    }
    return rows;
}

std::vector<KeyMark> key_marks(const Scene& scene, const std::vector<TrackRow>& rows, const TimeAxis& axis) {
    std::vector<KeyMark> marks;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const TrackRow& row = rows[index];
        std::map<double, KeyMark> by_time;
        for (const Track& track : row.tracks) {
            for (const Track::Key& key : track.keys) {
                const bool is_on_curve = row.shows_curve() && row.spans.size() == 1;
                KeyMark& mark = by_time[key.time];
                mark.place = {axis.x_of(key.time),
                              is_on_curve ? row.y_of(std::get<float>(key.value), 0) : row.lane.centre().y};
                mark.keys.insert({track.key, key.time});
                mark.interpolation = key.interpolation.value_or(scene.interpolation);
                mark.row = index;
            }
        }
        for (auto& [time, mark] : by_time) {
            if (mark.place.x > axis.left() - em() && mark.place.x < axis.right() + em())
                marks.push_back(std::move(mark));
        }
    }
    return marks;
}

void draw_lane(const Scene& scene, const TrackRow& row, const TimeAxis& axis) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    row.lane.fill(canvas, row.is_inner ? IM_COL32(37, 39, 45, 255) : IM_COL32(43, 46, 53, 255));
    if (row.tracks.size() == 1 && ImGui::IsRectVisible(to_imgui(row.lane.low), to_imgui(row.lane.high)))
        draw_curves(scene, row, axis);
}

void draw_key_mark(const KeyMark& mark, ImU32 shade) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    for (const auto& [radius, fill] : {std::pair{0.5F * em(), color::well}, {0.4F * em(), shade}}) {
        switch (mark.interpolation) {
            case Interpolation::smooth:
                canvas.AddNgonFilled(to_imgui(mark.place), radius, fill, 4);
                break;
            case Interpolation::linear:
                canvas.AddNgonFilled(to_imgui(mark.place), radius, fill, 3);
                break;
            case Interpolation::ease:
                canvas.AddCircleFilled(to_imgui(mark.place), 0.85F * radius, fill);
                break;
            case Interpolation::hold:
                Rect::round(mark.place, glm::vec2(1.5F * radius)).fill(canvas, fill);
                break;
        }
    }
}

}  // namespace virga
