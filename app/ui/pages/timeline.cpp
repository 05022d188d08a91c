#include "app/ui/pages/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"

namespace virga {
namespace {

constexpr float names_em = 13;
constexpr std::size_t most_rows_shown = 5;

void draw_transport(Editor& editor) {
    const float em = ImGui::GetFontSize();
    if (ImGui::Button(editor.playhead.playing ? "Pause" : "Play", {3.6F * em, 0}))
        editor.playhead.playing = !editor.playhead.playing;
    ImGui::SameLine();
    if (ImGui::Button("Rewind")) editor.seek(0);
    ImGui::SameLine();
    ImGui::Checkbox("Loop", &editor.playhead.looping);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(6 * em);
    ImGui::DragFloat("##duration", &editor.playhead.duration_s, 0.2F, 1, 1e6F, "%.0f s long",
                     ImGuiSliderFlags_AlwaysClamp);
    ImGui::SameLine();
    if (ImGui::Button("Key the camera")) {
        for (const Slot& slot : section_slots("camera")) editor.add_key(slot.key());
    }
    tooltip("Then scrub to another time and fly somewhere else. The diamond beside any value keys that.");

    auto time = static_cast<float>(editor.drift().time);
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("Time");
    ImGui::SameLine(names_em * em);
    ImGui::SetNextItemWidth(-1);
    if (ImGui::SliderFloat("##time", &time, 0, editor.playhead.duration_s, "%.2f s")) {
        editor.playhead.playing = false;
        editor.seek(std::clamp(time, 0.0F, 1e9F));
    }
}

/// Takes a copy, because a click may remove the track.
void draw_track(Editor& editor, Track track) {
    const float em = ImGui::GetFontSize();
    ImGui::TextUnformatted(track.key.c_str());
    ImGui::SameLine(names_em * em);
    const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
    const float width = std::max(ImGui::GetContentRegionAvail().x, em);
    ImGui::InvisibleButton(track.key.c_str(), {width, em});
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const auto place = [&](double time) {
        return corner +
               glm::vec2(em / 2 + (width - em) * static_cast<float>(time) / editor.playhead.duration_s, em / 2);
    };
    canvas.AddLine(to_imgui(place(0)), to_imgui(place(editor.playhead.duration_s)),
                   ImGui::GetColorU32(ImGuiCol_Border));
    for (const Track::Key& key : track.keys)
        canvas.AddNgonFilled(to_imgui(place(key.time)), 0.35F * em, IM_COL32(255, 180, 70, 255), 4);

    const auto gap = [&](const Track::Key& key) { return std::abs(place(key.time).x - ImGui::GetMousePos().x); };
    const Track::Key& nearest = *std::ranges::min_element(track.keys, {}, gap);
    if (gap(nearest) > em / 2) return;
    tooltip(fmt::format("{} at {:.2f} s\nClick to go there; right-click to remove it.", format_value(nearest.value),
                        nearest.time));
    if (ImGui::IsItemClicked()) {
        editor.playhead.playing = false;
        editor.seek(nearest.time);
    }
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
        editor.edit([&](Scene& scene) { remove_keyframe(scene, track.key, nearest.time); });
}

}  // namespace

float draw_timeline(Editor& editor, float left) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float margin = ImGui::GetFontSize() / 2;
    const auto rows = static_cast<float>(std::min(editor.scene().tracks.size(), most_rows_shown));
    const float height = 2 * ImGui::GetFrameHeightWithSpacing() + rows * ImGui::GetTextLineHeightWithSpacing() +
                         2 * ImGui::GetStyle().WindowPadding.y;
    ImGui::SetNextWindowPos({left, screen.y - margin - height});
    ImGui::SetNextWindowSize({screen.x - left - margin, height});
    if (ImGui::Begin("timeline", nullptr,
                     ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                         ImGuiWindowFlags_NoFocusOnAppearing)) {
        draw_transport(editor);
        for (std::size_t i = 0; i < editor.scene().tracks.size(); ++i) draw_track(editor, editor.scene().tracks[i]);
    }
    ImGui::End();
    return height + margin;
}

}  // namespace virga
