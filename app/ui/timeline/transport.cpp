#include "app/ui/timeline/transport.hpp"

#include <fmt/format.h>

#include "app/editor/actions/framing.hpp"
#include "app/editor/actions/key_edits.hpp"
#include "app/editor/labels.hpp"
#include "app/ui/widgets/rows.hpp"
#include "app/ui/widgets/theme.hpp"
#include "render/io/files/typed_text.hpp"

namespace virga {
namespace {

std::optional<int> frame_field(Editor& editor, const char* name, int frame) {
    const Output& output = editor.scene().output;
    const NumberStyle style{
        .is_whole = true, .limits = {0, Output::last_frame}, .per_em = output.fps / 4, .name = name};
    std::optional<Value> given = number_field(name, static_cast<float>(frame), style);
    if (const std::string* text = given ? std::get_if<std::string>(&*given) : nullptr) {
        if (const std::optional<Value> seconds = typed_value(*text, 0.0F, "s"))
            given = output.frame_at(std::get<float>(*seconds));
    }
    const std::optional<float> chosen = accepted_number(editor.notices, given, style);
    return chosen ? std::optional(static_cast<int>(*chosen)) : std::nullopt;
}

/// Starts another line where the next `width_em` would not fit.
void continue_row(float gap_em, float width_em) {
    ImGui::SameLine(0, gap_em * em());
    if (ImGui::GetContentRegionAvail().x < width_em * em()) ImGui::NewLine();
}

void draw_play_buttons(Editor& editor) {
    constexpr float gap_em = 0.13F;
    const glm::ivec2 frames = editor.scene().output.frames;
    if (icon_button(icon::to_start, "To the shot's start (Home)")) editor.go_to_frame(frames.x);
    continue_row(gap_em, 0);
    if (icon_button(icon::key_before, "To the key before (Down)")) go_to_key(editor, -1);
    continue_row(gap_em, 0);
    if (icon_button(editor.is_playing() ? icon::pause : icon::play, "Play or pause (Space)", editor.is_playing()))
        editor.play(!editor.is_playing());
    continue_row(gap_em, 0);
    if (icon_button(icon::key_after, "To the next key (Up)")) go_to_key(editor, 1);
    continue_row(gap_em, 0);
    if (icon_button(icon::to_end, "To the shot's end (End)")) editor.go_to_frame(frames.y);
    continue_row(gap_em, 0);
    if (icon_button(icon::loop, "Play again from the start, and do not stop", editor.playhead.looping))
        editor.playhead.looping = !editor.playhead.looping;
}

void draw_keying(Editor& editor) {
    bool& auto_key = editor.playhead.auto_key;
    ImGui::PushStyleColor(ImGuiCol_Text, auto_key ? color::text : color::dim_text);
    const bool switches = icon_button(
        icon::record, "While this is on, whatever you change is keyed at the present frame, the camera too.", auto_key,
        "Auto-key", color::recording);
    ImGui::PopStyleColor();
    if (switches) auto_key = !auto_key;
    continue_row(0.3F, 7);
    if (icon_button(icon::camera, "Key the view at the present frame (K). The diamond beside any value keys that.",
                    false, "Key camera"))
        key_camera(editor);
    continue_row(0.3F, 6);
    std::vector<std::string> names;
    std::ranges::transform(interpolation_names, std::back_inserter(names), title_of);
    const std::optional<Interpolation> own = selected_interpolation(editor);
    ImGui::BeginDisabled(editor.keys.selected.empty());
    ImGui::SetNextItemWidth(5.8F * em());
    if (const auto chosen = choice_box("easing", own ? names.at(static_cast<std::size_t>(*own)) : "Easing", names))
        set_interpolation(editor, static_cast<Interpolation>(*chosen));
    ImGui::EndDisabled();
    tooltip(
        "How the selected keys pass to their next ones. Smooth flows through keys, Linear keeps one speed, Ease starts "
        "and ends at rest, and Hold jumps.",
        "interpolation, in a keyframe");
}

}  // namespace

void draw_range_end(Editor& editor, bool is_start, const char* name) {
    const Output output = editor.scene().output;
    const int frame = is_start ? output.frames.x : output.frames.y;
    if (const std::optional<int> chosen = frame_field(editor, name, frame))
        is_start ? set_shot_start(editor, *chosen) : set_shot_end(editor, *chosen);
    tooltip(fmt::format("The shot's {} frame, at {:.2f} s. You can type seconds too, as 10 s.",
                        is_start ? "first" : "last", output.time_of(frame)),
            "output.frames");
}

void draw_frame_rate(Editor& editor) {
    constexpr std::array rates{12.0F, 23.976F, 24.0F, 25.0F, 29.97F, 30.0F, 48.0F, 50.0F, 60.0F, 120.0F};
    const auto name_of = [](float rate) { return fmt::format("{} fps", rate); };
    std::vector<std::string> names;
    std::ranges::transform(rates, std::back_inserter(names), name_of);
    if (const auto chosen = choice_box("rate", name_of(editor.scene().output.fps), names))
        set_shot_rate(editor, rates.at(*chosen));
    tooltip("Frames a second. The shot and its keys keep their times.", "output.fps");
}

void draw_transport(Editor& editor) {
    constexpr float field_em = 5.6F;
    draw_play_buttons(editor);
    continue_row(0.5F, 6.4F);
    ImGui::SetNextItemWidth(6.4F * em());
    if (const std::optional<int> frame = frame_field(editor, "Frame", editor.frame())) editor.go_to_frame(*frame);
    tooltip("The present frame. Left and Right step it, and you can type seconds, as 2.5 s.");
    continue_row(0.8F, 6);
    draw_keying(editor);
    for (const bool is_start : {true, false}) {
        continue_row(is_start ? 0.8F : 0.3F, is_start ? 3 * field_em + 0.6F : 0);
        ImGui::SetNextItemWidth(field_em * em());
        draw_range_end(editor, is_start, is_start ? "Start" : "End");
    }
    continue_row(0.3F, 0);
    ImGui::SetNextItemWidth(field_em * em());
    draw_frame_rate(editor);
}

}  // namespace virga
