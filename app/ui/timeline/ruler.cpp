#include "app/ui/timeline/ruler.hpp"

#include <fmt/format.h>

#include "app/editor/actions/framing.hpp"
#include "app/ui/widgets/theme.hpp"
#include "app/ui/widgets/tooltip.hpp"

namespace virga {
namespace {

constexpr float range_bar_em = 0.55F;

/// The least round time of `least_s` or more: some frames, or some seconds.
double tick_spacing_s(double least_s, const Output& output) {
    for (const int frames : {1, 2, 3, 5, 6, 10, 12, 15, 25, 30, 60}) {
        const bool divides_second = std::lround(output.fps) % frames == 0;
        if (divides_second && output.time_of(frames) >= least_s && output.time_of(frames) < 1)
            return output.time_of(frames);
    }
    const double decade = std::pow(10.0, std::floor(std::log10(std::max(least_s, 1.0))));
    for (const double digit : {1, 2, 5}) {
        if (digit * decade >= least_s) return digit * decade;
    }
    return 10 * decade;
}

void draw_ticks(const Output& output, const TimeAxis& axis, const Rect& place) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const double spacing = tick_spacing_s(3.8 * em() * axis.seconds_per_pixel(), output);
    for (auto tick = std::llround(std::max(std::floor(axis.time_at(place.low.x) / spacing), 0.0));
         axis.x_of(static_cast<double>(tick) * spacing) < place.high.x; ++tick) {
        const double time = static_cast<double>(tick) * spacing;
        const glm::vec2 top(std::round(axis.x_of(time)), place.low.y + range_bar_em * em());
        canvas.AddLine(to_imgui(top), {top.x, place.high.y}, color::raised);
        canvas.AddText({top.x + em() / 4, std::round(top.y)}, color::text,
                       fmt::format("{:g} s", std::round(100 * time) / 100).c_str());
        canvas.AddText(nullptr, 0.8F * em(), {top.x + em() / 4, std::round(top.y + em())}, color::dim_text,
                       std::to_string(output.frame_at(time)).c_str());
    }
}

void draw_range_bar(Editor& editor, const TimeAxis& axis, const Rect& place) {
    const Output output = editor.scene().output;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const float bottom = place.low.y + range_bar_em * em();
    Rect{{axis.x_of(output.start_time()), place.low.y + 0.15F * em()},
         {axis.x_of(output.end_time()), bottom - 0.15F * em()}}
        .fill(canvas, color::bar);
    for (const bool is_start : {false, true}) {
        const float x = axis.x_of(is_start ? output.start_time() : output.end_time());
        const Rect grip{{x - (is_start ? em() : 0), place.low.y}, {x + (is_start ? 0 : em()), bottom}};
        ImGui::SetCursorScreenPos(to_imgui(grip.low));
        ImGui::InvisibleButton(is_start ? "start" : "end", to_imgui(grip.size()));
        grip.fill(canvas, ImGui::IsItemHovered() ? color::text : color::accent, em() / 6);
        tooltip(is_start ? "Drag the shot's start" : "Drag the shot's end");
        if (!ImGui::IsItemActive() || !ImGui::IsMouseDragging(ImGuiMouseButton_Left)) continue;
        const int frame = output.frame_at(axis.time_at(mouse().x + (is_start ? 0.5F : -0.5F) * em()));
        is_start ? set_shot_start(editor, frame) : set_shot_end(editor, frame);
    }
}

}  // namespace

void draw_ruler(Editor& editor, const TimeAxis& axis) {
    const Output output = editor.scene().output;
    const float top = ImGui::GetCursorScreenPos().y;
    const Rect place{{axis.left(), top}, {axis.right(), top + (range_bar_em + 1.9F) * em()}};
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + range_bar_em * em());
    ImGui::Text("%.2f s", editor.time());
    ImGui::SameLine();
    ImGui::TextDisabled("of %.4g to %.4g s", output.start_time(), output.end_time());

    ImGui::PushClipRect(to_imgui(place.low), to_imgui(place.high), true);
    place.fill(*ImGui::GetWindowDrawList(), color::well);
    draw_ticks(output, axis, place);
    draw_range_bar(editor, axis, place);
    ImGui::SetCursorScreenPos({place.low.x, top + range_bar_em * em()});
    ImGui::InvisibleButton("ruler", {place.size().x, place.size().y - range_bar_em * em()});
    tooltip("Drag to scrub. The wheel zooms, and pans with Shift.");
    if (ImGui::IsItemActive()) editor.go_to_frame(output.frame_at(axis.time_at(mouse().x)));
    draw_playhead(editor, axis, {{place.low.x, top + range_bar_em * em()}, place.high}, *ImGui::GetWindowDrawList());
    ImGui::PopClipRect();
}

void draw_playhead(const Editor& editor, const TimeAxis& axis, const Rect& place, ImDrawList& canvas) {
    constexpr ImU32 outside = IM_COL32(0, 0, 0, 70);
    const Output& output = editor.scene().output;
    const auto x_of = [&](double time) { return std::clamp(axis.x_of(time), place.low.x, place.high.x); };
    Rect{place.low, {x_of(output.start_time()), place.high.y}}.fill(canvas, outside);
    Rect{{x_of(output.end_time()), place.low.y}, place.high}.fill(canvas, outside);
    const float x = x_of(editor.time());
    canvas.AddLine({x, place.low.y}, {x, place.high.y}, editor.playhead.auto_key ? color::recording : color::accent,
                   em() / 7);
}

}  // namespace virga
