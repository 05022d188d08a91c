#include "app/ui/timeline/timeline.hpp"

#include <fmt/format.h>

#include "app/editor/actions/framing.hpp"
#include "app/ui/timeline/ruler.hpp"
#include "app/ui/timeline/transport.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {
namespace {

constexpr float names_em = 11;

bool are_selected(const Editor& editor, const KeyMark& mark) {
    return std::ranges::includes(editor.keys.selected, mark.keys);
}

bool adds_to_selection() {
    return ImGui::GetIO().KeyShift || ImGui::GetIO().KeyCtrl;
}

const KeyMark* mark_at_pointer(const std::vector<KeyMark>& marks) {
    const auto gap = [](const KeyMark& mark) { return glm::distance(mark.place, mouse()); };
    const auto nearest = std::ranges::min_element(marks, {}, gap);
    return nearest != marks.end() && gap(*nearest) < 0.75F * em() ? &*nearest : nullptr;
}

void describe_mark(const Scene& scene, const TrackRow& row, const KeyMark& mark) {
    const double time = mark.keys.begin()->time;
    const Slot slot = find_slot(scene, row.tracks.front().key);
    const std::string value =
        row.tracks.size() > 1
            ? row.title
            : shown_value(scene, slot,
                          track_value(row.tracks.front(), slot.parameter->info, time, scene.interpolation));
    show_tooltip(fmt::format("{} at frame {}, {:.2f} s. {}.", value, scene.output.frame_at(time), time,
                             title_of(interpolation_names.at(static_cast<std::size_t>(mark.interpolation)))),
                 "Drag to move it, double-click to go there, or right-click to ease it.");
}

void select_in_box(Editor& editor, const std::vector<KeyMark>& marks, glm::vec2 from) {
    const Rect box{glm::min(from, mouse()), glm::max(from, mouse())};
    box.fill(*ImGui::GetWindowDrawList(), IM_COL32(255, 255, 255, 28));
    if (!adds_to_selection()) editor.keys.selected.clear();
    for (const KeyMark& mark : marks) {
        if (box.contains(mark.place)) editor.keys.selected.insert(mark.keys.begin(), mark.keys.end());
    }
}

}  // namespace

void Timeline::draw(Editor& editor, const Rect& place) {
    begin_panel("timeline", place);
    draw_transport(editor);
    const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
    const float right = corner.x + ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize;
    axis_.lay_out(editor.scene(), corner.x + std::min(names_em * em(), place.size().x / 3), right,
                  ImGui::IsAnyMouseDown());
    follow_wheel({{axis_.left(), corner.y}, place.high});
    draw_ruler(editor, axis_);
    ImGui::BeginChild("tracks", {0, 0}, false, ImGuiWindowFlags_NoScrollWithMouse);
    draw_tracks(editor);
    ImGui::EndChild();
    ImGui::End();
}

void Timeline::follow_wheel(const Rect& lanes) {
    constexpr double zoom_per_notch = 1.25;
    const ImGuiIO& io = ImGui::GetIO();
    if (!ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows | ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) ||
        !lanes.contains(mouse()))
        return;
    const bool drags = ImGui::IsMouseDragging(ImGuiMouseButton_Middle);
    const float sideways =
        4 * em() * (io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0)) + (drags ? io.MouseDelta.x : 0);
    if (sideways != 0) axis_.pan(sideways);
    if (io.MouseWheel != 0 && !io.KeyShift) axis_.zoom(mouse().x, std::pow(zoom_per_notch, io.MouseWheel));
}

void Timeline::draw_names(const std::vector<TrackRow>& rows, float left) {
    ImGui::PushClipRect({left, ImGui::GetWindowPos().y},
                        {axis_.left() - em() / 4, ImGui::GetWindowPos().y + ImGui::GetWindowHeight()}, true);
    for (const TrackRow& row : rows) {
        const glm::vec2 corner(left + (row.is_inner ? em() : 0), row.lane.low.y);
        ImGui::SetCursorScreenPos(to_imgui(corner));
        ImGui::PushID(row.id.c_str());
        if (ImGui::InvisibleButton("name", {std::max(axis_.left() - corner.x, 1.0F), 1.45F * em()}) &&
            opened_.erase(row.id) == 0) {
            opened_.insert(row.id);
            wants_room_ = true;
        }
        ImGui::PopID();
        row.tracks.size() > 1 ? tooltip(row.title, "Click to show its tracks.")
                              : tooltip(row.title, row.id + ". Click to enlarge its curve.");
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        draw_icon(canvas, row.is_open ? icon::open : icon::shut, corner + glm::vec2(0.4F, 0.72F) * em(),
                  color::dim_text);
        canvas.AddText(to_imgui(glm::round(corner + glm::vec2(1, 0.2F) * em())), color::text, row.title.c_str());
    }
    ImGui::PopClipRect();
    if (ImGui::IsWindowHovered() && mouse().x < axis_.left())
        ImGui::SetScrollY(ImGui::GetScrollY() - 2 * em() * ImGui::GetIO().MouseWheel);
}

void Timeline::draw_tracks(Editor& editor) {
    const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
    const float room = ImGui::GetContentRegionAvail().y - ImGui::GetScrollY();
    std::vector<TrackRow> rows = lay_out_rows(editor.scene(), opened_, axis_, corner.y);
    for (TrackRow& row : rows) {
        if (grab_ && grab_->curve && grab_->curve->id == row.id) row.spans = grab_->curve->spans;
    }
    const std::vector<KeyMark> marks = key_marks(editor.scene(), rows, axis_);
    if (std::exchange(wants_room_, false) && !rows.empty()) {
        float& height_em = editor.settings.timeline_height_em;
        const float hidden = rows.back().lane.high.y - ImGui::GetWindowPos().y - ImGui::GetWindowHeight();
        height_em = std::min(height_em + std::max(std::ceil(hidden / em()), 0.0F), Settings::timeline_heights_em.y);
    }
    draw_names(rows, corner.x);

    const Rect lanes{
        {axis_.left(), corner.y},
        {axis_.right(), std::max(corner.y + std::max(room, 1.0F), rows.empty() ? 0 : rows.back().lane.high.y)}};
    ImGui::SetCursorScreenPos(to_imgui(lanes.low));
    ImGui::InvisibleButton("lanes", to_imgui(lanes.size()));
    const KeyMark* const pointed = ImGui::IsItemHovered() ? mark_at_pointer(marks) : nullptr;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.PushClipRect(to_imgui(lanes.low), to_imgui(lanes.high), true);
    for (const TrackRow& row : rows) draw_lane(editor.scene(), row, axis_);
    if (rows.empty())
        canvas.AddText(to_imgui(lanes.low + glm::vec2(3, 0.4F) * em()), color::dim_text,
                       "No keys yet. Press Key camera, or the diamond beside any value.");
    draw_playhead(editor, axis_, lanes, canvas);
    for (const KeyMark& mark : marks)
        draw_key_mark(mark, are_selected(editor, mark) ? color::key
                            : &mark == pointed         ? IM_COL32_WHITE
                                                       : color::dim_text);
    if (pointed != nullptr) describe_mark(editor.scene(), rows[pointed->row], *pointed);
    follow_buttons(editor, rows, marks, pointed);
    canvas.PopClipRect();
    draw_menu(editor);
}

void Timeline::follow_buttons(Editor& editor, const std::vector<TrackRow>& rows, const std::vector<KeyMark>& marks,
                              const KeyMark* pointed) {
    const bool opens_menu = ImGui::IsItemClicked(ImGuiMouseButton_Right);
    if (pointed != nullptr && (ImGui::IsItemActivated() || opens_menu) && !are_selected(editor, *pointed)) {
        if (!adds_to_selection()) editor.keys.selected.clear();
        editor.keys.selected.insert(pointed->keys.begin(), pointed->keys.end());
    }
    if (opens_menu) ImGui::OpenPopup("keys");
    if (ImGui::IsItemActivated()) {
        pressed_at_ = mouse();
        grab_.reset();
    }
    if (pointed != nullptr && ImGui::IsItemActivated()) {
        const TrackRow& row = rows[pointed->row];
        grab_ = {KeyDrag(editor), row.shows_curve() && row.spans.size() == 1 ? std::optional(row) : std::nullopt};
        if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))
            editor.go_to_frame(editor.scene().output.frame_at(pointed->keys.begin()->time));
    }
    if (!ImGui::IsItemActive() && !ImGui::IsItemDeactivated()) return;
    grab_ ? drag_keys(editor, *grab_) : select_in_box(editor, marks, pressed_at_);
    if (!ImGui::IsItemDeactivated()) return;
    // A click on one of several selected keys leaves that one.
    if (pointed != nullptr && is_click_released() && !adds_to_selection()) editor.keys.selected = pointed->keys;
    grab_.reset();
}

void Timeline::drag_keys(Editor& editor, const Grab& grab) const {
    const glm::vec2 travel = to_glm(ImGui::GetMouseDragDelta());
    if (travel == glm::vec2(0)) return;
    std::optional<float> value;
    // A drag that is nearly level changes only the time.
    if (grab.curve && std::abs(travel.y) > em() / 3) {
        const ParameterInfo& info = find_slot(editor.scene(), grab.curve->id).parameter->info;
        value = std::clamp(grab.curve->value_at(mouse().y), info.min, info.max);
    }
    grab.drag.move(
        editor, static_cast<int>(std::lround(travel.x * axis_.seconds_per_pixel() * editor.scene().output.fps)), value);
}

void Timeline::draw_menu(Editor& editor) {
    if (!ImGui::BeginPopup("keys")) return;
    const bool has_keys = !editor.keys.selected.empty();
    for (std::size_t i = 0; i < interpolation_names.size(); ++i) {
        const auto way = static_cast<Interpolation>(i);
        if (ImGui::MenuItem(title_of(interpolation_names.at(i)).c_str(), nullptr, selected_interpolation(editor) == way,
                            has_keys))
            set_interpolation(editor, way);
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Copy", "Ctrl+C", false, has_keys)) copy_selected_keys(editor);
    if (ImGui::MenuItem("Paste at the present frame", "Ctrl+V", false, !editor.keys.copied.empty())) paste_keys(editor);
    if (ImGui::MenuItem("Delete", "Delete", false, has_keys)) remove_keys(editor, std::set(editor.keys.selected));
    if (ImGui::MenuItem("Select all", "Ctrl+A")) select_all_keys(editor);
    ImGui::Separator();
    if (ImGui::MenuItem("Zoom to the shot")) axis_.fit();
    if (ImGui::MenuItem("Start the shot with these clouds")) start_shot_here(editor);
    tooltip("Moves the shot and its keys, so that it begins at the present frame.");
    ImGui::EndPopup();
}

}  // namespace virga
