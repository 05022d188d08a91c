#pragma once

#include <string>

#include "app/ui/widgets/input.hpp"

namespace virga {

/// At the pointer, once that has rested. `aside` follows in grey.
inline void show_tooltip(const std::string& text, const std::string& aside = "") {
    if (!Input::now().has_rested()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ImGui::GetFontSize() * 26);
    ImGui::TextUnformatted(text.c_str());
    if (!aside.empty()) ImGui::TextDisabled("%s", aside.c_str());
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

/// For the item just drawn.
inline void tooltip(const std::string& text, const std::string& aside = "") {
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) && !ImGui::IsAnyItemActive())
        show_tooltip(text, aside);
}

}  // namespace virga
