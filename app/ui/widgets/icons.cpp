#include "app/ui/widgets/icons.hpp"

#include <charconv>
#include <vector>

#include "app/ui/widgets/tooltip.hpp"

namespace virga {
namespace {

constexpr float grid_units = 16;

std::vector<float> numbers_in(std::string_view text) {
    std::vector<float> numbers;
    for (const char* at = text.data(); at < text.data() + text.size(); ++at)
        at = std::from_chars(at, text.data() + text.size(), numbers.emplace_back()).ptr;
    return numbers;
}

void draw_part(ImDrawList& canvas, char kind, const std::vector<float>& numbers, glm::vec2 centre, ImU32 shade) {
    const float unit = em() / grid_units;
    const float stroke = 1.5F * unit;
    std::vector<ImVec2> points;
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
        points.push_back(to_imgui(centre + unit * (glm::vec2(numbers[i], numbers[i + 1]) - grid_units / 2)));
    if (kind == 'M') canvas.AddPolyline(points.data(), static_cast<int>(points.size()), shade, 0, stroke);
    if (kind == 'F') canvas.AddConvexPolyFilled(points.data(), static_cast<int>(points.size()), shade);
    if (kind == 'O') canvas.AddCircle(points.front(), unit * numbers.back(), shade, 0, stroke);
    if (kind == 'D') canvas.AddCircleFilled(points.front(), unit * numbers.back(), shade);
}

}  // namespace

void draw_icon(ImDrawList& canvas, Icon icon, glm::vec2 centre, ImU32 shade) {
    for (std::string_view rest = icon.parts; !rest.empty();) {
        const std::size_t end = std::min(rest.find_first_of("MFOD", 1), rest.size());
        draw_part(canvas, rest.front(), numbers_in(rest.substr(1, end - 1)), centre, shade);
        rest.remove_prefix(end);
    }
}

bool icon_button(Icon icon, const std::string& help, bool is_on, const char* label, ImU32 on_shade) {
    const float side = ImGui::GetFrameHeight();
    const float text = *label == 0 ? 0 : ImGui::CalcTextSize(label).x + ImGui::GetStyle().FramePadding.x;
    ImGui::PushID(help.c_str());
    ImGui::PushStyleColor(ImGuiCol_Button, is_on ? on_shade : color::field);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, is_on ? on_shade : color::raised);
    const bool is_pressed = ImGui::Button("##icon", {1.15F * side + text, side});
    ImGui::PopStyleColor(2);
    ImGui::PopID();
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const glm::vec2 corner = Rect::of_item().low;
    draw_icon(canvas, icon, corner + glm::vec2(0.575F, 0.5F) * side, ImGui::GetColorU32(ImGuiCol_Text));
    canvas.AddText({corner.x + 1.1F * side, corner.y + ImGui::GetStyle().FramePadding.y},
                   ImGui::GetColorU32(ImGuiCol_Text), label);
    tooltip(help);
    return is_pressed;
}

bool bare_icon_button(const char* id, Icon icon, ImU32 shade) {
    const bool is_pressed = ImGui::InvisibleButton(id, {1.1F * em(), ImGui::GetFrameHeight()});
    draw_icon(*ImGui::GetWindowDrawList(), icon, Rect::of_item().centre(),
              ImGui::GetColorU32(ImGui::IsItemHovered() ? color::text : shade));
    return is_pressed;
}

}  // namespace virga
