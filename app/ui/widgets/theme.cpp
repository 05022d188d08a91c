#include "app/ui/widgets/theme.hpp"

#include <initializer_list>

namespace virga {

void apply_theme(float scale) {
    ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
    ImGui::StyleColorsDark();
    style.WindowRounding = style.PopupRounding = 5;
    style.FrameRounding = style.GrabRounding = style.TabRounding = 3;
    style.WindowBorderSize = 0;
    style.WindowMinSize = {1, 1};
    style.ItemSpacing = {6, 4};
    style.FramePadding = {6, 3};
    style.IndentSpacing = 12;
    style.ScrollbarSize = 10;
    style.DisabledAlpha = 0.4F;
    style.ScaleAllSizes(scale);

    const auto paint = [&](std::initializer_list<ImGuiCol> parts, ImU32 shade) {
        for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(shade);
    };
    paint({ImGuiCol_WindowBg, ImGuiCol_PopupBg, ImGuiCol_TitleBg}, color::panel);
    paint({ImGuiCol_MenuBarBg}, color::well);
    paint({ImGuiCol_ModalWindowDimBg}, IM_COL32(0, 0, 0, 110));
    paint({ImGuiCol_ScrollbarBg}, 0);
    paint({ImGuiCol_Text, ImGuiCol_CheckMark}, color::text);
    paint({ImGuiCol_TextDisabled}, color::dim_text);
    paint({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TitleBgActive}, color::field);
    paint({ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
           ImGuiCol_ScrollbarGrab},
          color::raised);
    paint({ImGuiCol_Header}, color::bar);
    paint({ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_PlotHistogram}, color::accent);
}

}  // namespace virga
