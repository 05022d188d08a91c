// Whatever is drawn over the picture has a dark edge, so that it shows on white cloud too.
#pragma once

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {

inline constexpr float thin_em = 0.07F;
inline constexpr float thick_em = 0.15F;

inline void edged_line(glm::vec2 from, glm::vec2 to, ImU32 shade, float width_em) {
    ImGui::GetBackgroundDrawList()->AddLine(to_imgui(from), to_imgui(to), color::outline, (width_em + 0.13F) * em());
    ImGui::GetBackgroundDrawList()->AddLine(to_imgui(from), to_imgui(to), shade, width_em * em());
}

inline void edged_ring(glm::vec2 centre, float radius_em, ImU32 shade) {
    ImGui::GetBackgroundDrawList()->AddCircle(to_imgui(centre), radius_em * em(), color::outline, 0, 0.24F * em());
    ImGui::GetBackgroundDrawList()->AddCircle(to_imgui(centre), radius_em * em(), shade, 0, 0.11F * em());
}

}  // namespace virga
