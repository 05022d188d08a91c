#include "app/ui/viewport/frame_guides.hpp"

#include <fmt/format.h>

#include "app/ui/widgets/rows.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {

void draw_frame_guides(const Editor& editor, const Viewport& viewport) {
    constexpr ImU32 outside = IM_COL32(12, 13, 16, 175);
    constexpr ImU32 guide = IM_COL32(255, 255, 255, 120);
    constexpr ImU32 guide_shadow = IM_COL32(0, 0, 0, 70);
    ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
    const Rect room = viewport.room;
    const Rect frame = viewport.frame_place();
    for (const Rect& side : {Rect{room.low, {room.high.x, frame.low.y}}, Rect{{room.low.x, frame.high.y}, room.high},
                             Rect{{room.low.x, frame.low.y}, {frame.low.x, frame.high.y}},
                             Rect{{frame.high.x, frame.low.y}, {room.high.x, frame.high.y}}})
        side.fill(canvas, outside);
    canvas.AddRect(to_imgui(frame.low - 1.0F), to_imgui(frame.high + 1.0F),
                   editor.playhead.auto_key ? color::recording : guide);
    if (!editor.settings.thirds) return;
    for (const float third : {1.0F / 3, 2.0F / 3}) {
        for (const auto& [shift, shade] : {std::pair{1.0F, guide_shadow}, {0.0F, guide}}) {
            const glm::vec2 at = glm::round(glm::mix(frame.low, frame.high, third)) + shift;
            canvas.AddLine({at.x, frame.low.y}, {at.x, frame.high.y}, shade);
            canvas.AddLine({frame.low.x, at.y}, {frame.high.x, at.y}, shade);
        }
    }
}

void draw_unkeyed_banner(Editor& editor, const Viewport& viewport) {
    if (editor.unkeyed().empty()) return;
    const bool is_looking =
        std::ranges::all_of(editor.unkeyed(), [](const auto& change) { return change.first.starts_with("camera."); });
    begin_overlay("unkeyed", {viewport.room.centre().x, viewport.room.low.y + em() / 2}, {0.5F, 0});
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(is_looking ? "Looking about. The shot is unchanged."
                                      : fmt::format("Changed, and not yet keyed: {}.", unkeyed_titles(editor)).c_str());
    ImGui::SameLine();
    if (icon_button(icon::key, "Key what you see, at the present frame.", true, "Key it (K)")) editor.key_changes();
    ImGui::SameLine();
    if (ImGui::Button("Back to the shot (Esc)")) editor.drop_changes();
    ImGui::End();
}

}  // namespace virga
