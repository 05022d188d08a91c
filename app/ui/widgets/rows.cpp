#include "app/ui/widgets/rows.hpp"

#include <fmt/format.h>

#include "app/ui/widgets/theme.hpp"
#include "render/scene/parameter.hpp"

namespace virga {
namespace {

void draw_clipped_text(const std::string& text, const Rect& place, float left) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.PushClipRect(to_imgui(place.low), to_imgui(place.high), true);
    canvas.AddText({std::round(left), std::round(place.centre().y - em() / 2)}, ImGui::GetColorU32(ImGuiCol_Text),
                   text.substr(0, text.find('\n')).c_str());
    canvas.PopClipRect();
}

}  // namespace

void label_row(const std::string& label) {
    constexpr float label_share = 0.37F;
    constexpr float buttons_em = 2.3F;
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(label.c_str());
    ImGui::SameLine(std::max(label_share * ImGui::GetWindowWidth(),
                             ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x + em() / 3));
    ImGui::SetNextItemWidth(-buttons_em * em());
}

std::optional<float> accepted_number(Notices& notices, const std::optional<Value>& given, const NumberStyle& style) {
    if (!given) return std::nullopt;
    const std::vector<float> numbers = components(*given);
    const bool is_of_its_kind = !numbers.empty() && (!style.is_whole || std::holds_alternative<int>(*given));
    if (is_of_its_kind && numbers[0] >= style.limits.x && numbers[0] <= style.limits.y) return numbers[0];
    notices.warn(fmt::format("That takes a {}number from {} to {}, not {}", style.is_whole ? "whole " : "",
                             style.format(style.limits.x), style.format(style.limits.y), format_value(*given)));
    return std::nullopt;
}

bool check_row(const char* label, bool& value, const std::string& help) {
    label_row(label);
    ImGui::PushID(label);
    const bool changed = ImGui::Checkbox("##value", &value);
    ImGui::PopID();
    tooltip(help);
    return changed;
}

std::optional<std::size_t> choice_box(const char* id, const std::string& shown, std::span<const std::string> choices) {
    std::optional<std::size_t> chosen;
    ImGui::PushID(id);
    if (ImGui::BeginCombo("##choice", shown.c_str(), ImGuiComboFlags_HeightLarge)) {
        for (std::size_t i = 0; i < choices.size(); ++i) {
            if (ImGui::Selectable(choices[i].c_str(), choices[i] == shown)) chosen = i;
        }
        ImGui::EndCombo();
    }
    ImGui::PopID();
    return chosen;
}

bool text_button(const std::string& text, float width, bool is_on) {
    ImGui::PushID(text.c_str());
    ImGui::PushStyleColor(ImGuiCol_Button, is_on ? color::accent : color::field);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, is_on ? color::accent : color::raised);
    const bool is_pressed = ImGui::Button("##text", {width, 0});
    ImGui::PopStyleColor(2);
    ImGui::PopID();
    const Rect place = Rect::of_item();
    draw_clipped_text(text, place,
                      std::max(place.centre().x - ImGui::CalcTextSize(text.c_str()).x / 2, place.low.x + em() / 5));
    return is_pressed;
}

bool text_line(const std::string& text, bool is_selected, Icon icon) {
    const float indent = icon.parts.empty() ? em() / 3 : 1.7F * em();
    const float width =
        std::max(ImGui::GetContentRegionAvail().x, indent + ImGui::CalcTextSize(text.c_str()).x + em() / 3);
    ImGui::PushID(text.c_str());
    const bool is_pressed = ImGui::Selectable("##line", is_selected, 0, {width, 0});
    ImGui::PopID();
    const Rect place = Rect::of_item();
    draw_icon(*ImGui::GetWindowDrawList(), icon, {place.low.x + 0.9F * em(), place.centre().y}, color::dim_text);
    draw_clipped_text(text, place, place.low.x + indent);
    return is_pressed;
}

void heading(const char* title) {
    ImGui::Spacing();
    ImGui::TextDisabled("%s", title);
    const Rect text = Rect::of_item();
    ImGui::GetWindowDrawList()->AddLine({text.high.x + em() / 2, text.centre().y},
                                        {text.low.x + ImGui::GetContentRegionAvail().x, text.centre().y}, color::field);
}

void begin_panel(const char* name, const Rect& place) {
    ImGui::SetNextWindowPos(to_imgui(place.low));
    ImGui::SetNextWindowSize(to_imgui(glm::max(place.size(), 1.0F)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                     ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
}

void begin_overlay(const char* name, glm::vec2 place, glm::vec2 pivot, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(to_imgui(place), ImGuiCond_Always, to_imgui(pivot));
    ImGui::Begin(name, nullptr,
                 flags | ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize |
                     ImGuiWindowFlags_NoFocusOnAppearing);
}

bool begin_dialog(const char* title) {
    if (!ImGui::IsPopupOpen(title)) return false;
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    return ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_AlwaysAutoResize);
}

std::optional<std::size_t> dialog_buttons(const std::vector<const char*>& labels) {
    std::optional<std::size_t> chosen;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        if (i > 0) ImGui::SameLine();
        if (text_button(labels[i], std::max(ImGui::CalcTextSize(labels[i]).x + em(), 5 * em()),
                        i == 0 && labels.size() > 1))
            chosen = i;
    }
    if (labels.size() > 1 && !ImGui::IsWindowAppearing() && is_pressed(GLFW_KEY_ENTER)) chosen = 0;
    if (is_pressed(GLFW_KEY_ESCAPE)) chosen = labels.size() - 1;
    return chosen;
}

}  // namespace virga
