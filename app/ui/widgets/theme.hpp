#pragma once

#include <imgui.h>
#include <array>

namespace virga {

namespace color {

inline constexpr ImU32 panel = IM_COL32(31, 33, 38, 255);
inline constexpr ImU32 well = IM_COL32(20, 21, 25, 255);
inline constexpr ImU32 field = IM_COL32(49, 52, 60, 255);
inline constexpr ImU32 raised = IM_COL32(66, 70, 81, 255);
inline constexpr ImU32 bar = IM_COL32(55, 92, 140, 255);
inline constexpr ImU32 accent = IM_COL32(64, 124, 204, 255);
inline constexpr ImU32 text = IM_COL32(232, 234, 238, 255);
inline constexpr ImU32 dim_text = IM_COL32(160, 166, 177, 255);
inline constexpr ImU32 key = IM_COL32(255, 184, 70, 255);
/// Of auto-key, and of a change that is not keyed.
inline constexpr ImU32 recording = IM_COL32(226, 74, 66, 255);
inline constexpr ImU32 error = IM_COL32(255, 140, 115, 255);
/// Behind whatever is drawn over the picture, so that it shows on white too.
inline constexpr ImU32 outline = IM_COL32(0, 0, 0, 170);
inline constexpr std::array<ImU32, 3> axes{IM_COL32(240, 80, 70, 255), IM_COL32(110, 220, 90, 255),
                                           IM_COL32(90, 150, 255, 255)};

}  // namespace color

void apply_theme(float scale);

}  // namespace virga
