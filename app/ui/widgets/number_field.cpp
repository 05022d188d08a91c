#include "app/ui/widgets/number_field.hpp"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/input.hpp"
#include "app/ui/widgets/theme.hpp"
#include "render/io/files/typed_text.hpp"

namespace virga {
namespace {

bool has_bar(const NumberStyle& style) {
    return style.bar.x < style.bar.y;
}

float share_of(float value, const NumberStyle& style) {
    const glm::vec2 bar = style.bar;
    // Zero lies just off a logarithmic bar's end.
    if (style.is_logarithmic) return value > 0 ? std::log(value / bar.x) / std::log(bar.y / bar.x) : 0;
    return (value - bar.x) / (bar.y - bar.x);
}

/// Of the last digit that is shown; negative for tens and above.
int decimals_of(float value, const NumberStyle& style) {
    const float span = has_bar(style) ? style.bar.y - style.bar.x : 30 * style.per_em;
    const float scale = style.is_logarithmic ? std::abs(value) : span / 3;
    const int digits = style.is_logarithmic ? 2 : 1;
    const int decimals = scale > 0 ? digits - static_cast<int>(std::floor(std::log10(scale))) : 0;
    if (style.unit == "deg" || style.unit == "h") return style.unit == "h" ? 2 : 1;
    return style.is_whole ? std::min(decimals, 0) : decimals;
}

/// `travel` is the pointer's, in pixels since the drag began at the value `start`.
float dragged_number(float start, float travel, float width, const NumberStyle& style) {
    float value = start + travel * style.per_em / em();
    if (has_bar(style)) {
        const float from = share_of(start, style);
        const float share = std::clamp(from + travel / width, std::min(from, 0.0F), std::max(from, 1.0F));
        value = style.is_logarithmic ? style.bar.x * std::pow(style.bar.y / style.bar.x, share)
                                     : std::lerp(style.bar.x, style.bar.y, share);
        if (style.is_logarithmic && share <= 0 && style.limits.x == 0) return 0;
    }
    const double scale = std::pow(10.0, has_bar(style) || !style.is_whole ? decimals_of(value, style) : 0);
    return std::clamp(static_cast<float>(std::round(value * scale) / scale), style.limits.x, style.limits.y);
}

void draw_face(float value, const NumberStyle& style) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const Rect field = Rect::of_item();
    const bool is_lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    const float rounding = ImGui::GetStyle().FrameRounding;
    field.fill(canvas, ImGui::GetColorU32(is_lit ? color::raised : color::field), rounding);
    if (has_bar(style)) {
        const auto x_of = [&](float number) {
            return std::lerp(field.low.x, field.high.x, std::clamp(share_of(number, style), 0.0F, 1.0F));
        };
        const std::pair<float, float> ends = std::minmax({x_of(0), x_of(value)});
        canvas.PushClipRect({ends.first, field.low.y}, {ends.second, field.high.y}, true);
        field.fill(canvas, ImGui::GetColorU32(is_lit ? color::accent : color::bar), rounding);
        canvas.PopClipRect();
    }
    const glm::vec2 padding = to_glm(ImGui::GetStyle().FramePadding);
    const std::string text = style.text.empty() ? style.format(value) : style.text;
    const float spare = field.size().x - ImGui::CalcTextSize(text.c_str()).x;
    canvas.PushClipRect(to_imgui(field.low), to_imgui(field.high), true);
    canvas.AddText(to_imgui(field.low + padding), ImGui::GetColorU32(ImGuiCol_TextDisabled), style.name);
    canvas.AddText(
        to_imgui(glm::round(field.low + glm::vec2(*style.name == 0 ? spare / 2 : spare - padding.x, padding.y))),
        ImGui::GetColorU32(ImGuiCol_Text), text.c_str());
    canvas.PopClipRect();
    if (is_lit) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
}

std::string text_to_edit(float value, const NumberStyle& style) {
    return style.text.empty() ? fmt::format("{:.7g}", value) : style.text.substr(0, style.text.find(','));
}

/// ImGui's own field would read 6:45 as 6.
std::optional<Value> typed_field(float value, const NumberStyle& style) {
    Typing& typing = Input::now().typing;
    if (!std::exchange(typing.has_begun, true)) ImGui::SetKeyboardFocusHere();
    ImGui::InputText("##typed", &typing.text, ImGuiInputTextFlags_AutoSelectAll);
    if (!ImGui::IsItemDeactivated()) return std::nullopt;
    const std::string text = std::exchange(typing, {}).text;
    if (text == text_to_edit(value, style)) return std::nullopt;
    return typed_value(text, style.is_whole ? Value(0) : Value(0.0F), style.unit).value_or(text);
}

std::optional<Value> dragged_field(float value, const NumberStyle& style) {
    const float width = ImGui::CalcItemWidth();
    const bool is_released = ImGui::InvisibleButton("number", {width, ImGui::GetFrameHeight()});
    draw_face(value, style);
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    float& travel = *storage.GetFloatRef(ImGui::GetID("travel"));
    if (ImGui::IsItemActivated()) {
        travel = 0;
        storage.SetFloat(ImGui::GetID("start"), value);
        return std::nullopt;
    }
    if (is_released && is_click_released()) Input::now().typing = {ImGui::GetID("field"), text_to_edit(value, style)};
    constexpr float fine_share = 0.1F;
    const float step = ImGui::IsItemActive() || ImGui::IsItemDeactivated() ? ImGui::GetMouseDragDelta().x : 0;
    if (step == 0) return std::nullopt;
    ImGui::ResetMouseDragDelta();
    travel += step * (ImGui::GetIO().KeyShift ? fine_share : 1);
    const float number = dragged_number(storage.GetFloat(ImGui::GetID("start")), travel, width, style);
    return style.is_whole ? Value(static_cast<int>(number)) : Value(number);
}

}  // namespace

std::string NumberStyle::format(float value) const {
    constexpr float in_km_from = 1e4F;
    if (unit == "m" && is_logarithmic && value >= in_km_from) return fmt::format("{:.5g} km", value / 1000);
    constexpr float million = 1e6F;
    if (is_logarithmic && value >= million) return fmt::format("{:.4g} million {}", value / million, unit);
    const int decimals = std::clamp(decimals_of(value, *this), 0, 7);
    std::string number = fmt::format("{:.{}f}", value + 0.0F, decimals);
    if (is_logarithmic && decimals > 0) number = fmt::format("{:.3g}", value);
    if (unit == "deg") return number + "\xC2\xB0";
    return unit.empty() ? number : fmt::format("{} {}", number, unit.starts_with("1/") ? unit.substr(1) : unit);
}

std::optional<Value> number_field(const char* id, float value, const NumberStyle& style) {
    ImGui::PushID(id);
    std::optional<Value> changed =
        Input::now().typing.field == ImGui::GetID("field") ? typed_field(value, style) : dragged_field(value, style);
    ImGui::PopID();
    return changed;
}

}  // namespace virga
