#include "app/ui/viewport/look_wipe.hpp"

#include "app/editor/actions/scene_files.hpp"
#include "app/ui/widgets/rows.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {

void LookWipe::compare_with(const std::string& title, const Scene& look) {
    close();
    title_ = title;
    look_ = look;
    look_->camera_file = {};
    drifts_ = DriftTable(look);
}

void LookWipe::compare_with_preset(Editor& editor, const std::string& name) {
    read_preset(editor, name, [this, name](const Scene& look) { compare_with(name, look); });
}

void LookWipe::follow_view(const Scene& look, const Editor& editor, const Viewport& viewport, DraftQueue& drafts) {
    constexpr int samples = 4;
    Shot shot = Shot::of(look, drifts_, editor.time(), viewport.size);
    shot.scene.camera = editor.now().camera;
    shot.scene.quality = editor.now().quality;
    shot = seen_round_frame(std::move(shot), viewport.frame);
    const bool is_still = wanted_ && wanted_->size == shot.size && same_moment(*wanted_, shot);
    // The view stands still while a draft is drawn, so a drag comes first.
    const bool is_dragging = ImGui::IsAnyMouseDown();
    if (!is_still || (is_dragging && draft_ && !draft_->is_drawn())) draft_.reset();
    if (is_still && !draft_ && !is_dragging) draft_ = drafts.add(shot, samples, editor.files.may_reach());
    wanted_ = std::move(shot);
}

void LookWipe::draw_handle(const Viewport& viewport) {
    const Rect room = viewport.room;
    const float x = std::round(std::lerp(room.low.x, room.high.x, split_));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    begin_overlay("wipe", {x, room.centre().y}, {0.5F, 0.5F}, ImGuiWindowFlags_NoBackground);
    ImGui::PopStyleVar();
    ImGui::InvisibleButton("line", {1.6F * em(), std::max(room.size().y - 6 * em(), em())});
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (ImGui::IsItemActive()) split_ = std::clamp(viewport.uv_of(mouse()).x, 0.02F, 0.98F);
    ImGui::End();

    ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
    canvas.PushClipRect(to_imgui(room.low), {x, room.high.y});
    draw_picture(canvas, draft_->picture, room);
    canvas.PopClipRect();
    canvas.AddLine({x, room.low.y}, {x, room.high.y}, color::outline, em() / 4);
    canvas.AddLine({x, room.low.y}, {x, room.high.y}, color::text, em() / 10);
    canvas.AddCircleFilled({x, room.centre().y}, 0.8F * em(), color::panel);
    draw_icon(canvas, icon::sideways, {x, room.centre().y}, color::text);
}

void LookWipe::draw(Editor& editor, const Viewport& viewport, DraftQueue& drafts) {
    if (!look_) return;
    follow_view(*look_, editor, viewport, drafts);
    if (draft_ && !draft_->fault.empty()) {
        editor.notices.warn(draft_->fault);
        return close();
    }
    const bool is_shown = draft_ && draft_->is_drawn();
    if (is_shown) draw_handle(viewport);
    begin_overlay("compared", {viewport.room.low.x + em() / 2, viewport.room.high.y - em() / 2}, {0, 1});
    ImGui::AlignTextToFramePadding();
    ImGui::Text(is_shown ? "Left: %s. Right: your scene."
                : draft_ ? "Drawing %s. The line comes when that is done."
                         : "Let go, and %s will be drawn.",
                title_.c_str());
    ImGui::SameLine();
    const bool closes = icon_button(icon::close, "Stop comparing");
    ImGui::End();
    if (closes) close();
}

}  // namespace virga
