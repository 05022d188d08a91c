#pragma once

#include <string>
#include <string_view>

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {

/// A drawing on a grid of 16 units, so that it is sharp at any scale and needs no font. Each letter starts a part: M a
/// line through points, F a filled convex shape, and O a ring or D a disc by its centre and radius.
struct Icon {
    std::string_view parts{};
};

namespace icon {

// clang-format off
inline constexpr Icon move{"M8,1 8,15 M1,8 15,8 M6,3 8,1 10,3 M6,13 8,15 10,13 M3,6 1,8 3,10 M13,6 15,8 13,10"};
inline constexpr Icon turn{"M13,5 11,2.7 8,2 4.5,3 2.2,6 2.2,10 4.5,13 8,14 11.5,13 13.8,10 M13.5,1 13.5,5.3 9.3,5.3"};
inline constexpr Icon resize{"M2,7 9,7 9,14 2,14 2,7 M9,7 14,2 M9.5,2 14,2 14,6.5"};
inline constexpr Icon paint{"M14,2 7,9 F7,8 8.5,9.5 7,13 1.5,14.5 3.5,10"};
inline constexpr Icon draw{"M2,13 1.5,10 3.5,8 5,8 5.5,4.5 8,3 10.5,4 11.5,7 13.5,7.5 14.7,10 14,13 2,13"};
inline constexpr Icon sculpt{"D5,11,3.5 D10,11.5,3 O10.5,5,3.5"};
inline constexpr Icon add{"M8,2.5 8,13.5 M2.5,8 13.5,8"};
inline constexpr Icon undo{"M6,2.5 2.5,6 6,9.5 M2.5,6 10,6 12.8,7.3 13.5,9.7 12.5,12.3 10,13.3 6,13.3"};
inline constexpr Icon redo{"M10,2.5 13.5,6 10,9.5 M13.5,6 6,6 3.2,7.3 2.5,9.7 3.5,12.3 6,13.3 10,13.3"};
inline constexpr Icon thirds{"M5.7,2 5.7,14 M10.3,2 10.3,14 M1,6 15,6 M1,10 15,10"};
inline constexpr Icon wipe{"M1.5,3 14.5,3 14.5,13 1.5,13 1.5,3 F1.5,3 9.5,3 6.5,13 1.5,13"};
inline constexpr Icon variations{"F2,2 7,2 7,7 2,7 F9,2 14,2 14,7 9,7 F2,9 7,9 7,14 2,14 F9,9 14,9 14,14 9,14"};
inline constexpr Icon timeline{"M1,4.5 15,4.5 M1,11.5 15,11.5 F5,1.5 8,4.5 5,7.5 2,4.5 F11,8.5 14,11.5 11,14.5 8,11.5"};
inline constexpr Icon to_start{"M3.5,3 3.5,13 F13,3 13,13 5,8"};
inline constexpr Icon to_end{"M12.5,3 12.5,13 F3,3 11,8 3,13"};
inline constexpr Icon key_before{"F6,4 6,12 1,8 F11.5,4.5 15,8 11.5,11.5 8,8"};
inline constexpr Icon key_after{"F10,4 15,8 10,12 F4.5,4.5 8,8 4.5,11.5 1,8"};
inline constexpr Icon play{"F4,2 14,8 4,14"};
inline constexpr Icon pause{"F3.5,2.5 6.5,2.5 6.5,13.5 3.5,13.5 F9.5,2.5 12.5,2.5 12.5,13.5 9.5,13.5"};
inline constexpr Icon loop{"M2,8 2,6 4,4 13,4 M10.5,1.5 13,4 10.5,6.5 M14,8 14,10 12,12 3,12 M5.5,9.5 3,12 5.5,14.5"};
inline constexpr Icon record{"D8,8,4.5"};
inline constexpr Icon key{"F8,3 13,8 8,13 3,8"};
inline constexpr Icon no_key{"M8,3.5 12.5,8 8,12.5 3.5,8 8,3.5"};
inline constexpr Icon dot{"D8,8,2.6"};
inline constexpr Icon camera{"M1.5,4.5 10.5,4.5 10.5,12 1.5,12 1.5,4.5 M10.5,7.5 14.5,5 14.5,11.5 10.5,9"};
inline constexpr Icon eye{"M1,8 4,4.7 8,3.5 12,4.7 15,8 12,11.3 8,12.5 4,11.3 1,8 D8,8,2.3"};
inline constexpr Icon closed_eye{"M1.5,7 4.5,10 8,11 11.5,10 14.5,7 M4.5,10 3,12.5 M8,11 8,13.7 M11.5,10 13,12.5"};
inline constexpr Icon copy{"M5.5,5.5 14,5.5 14,14 5.5,14 5.5,5.5 M2,11 2,2 11,2"};
inline constexpr Icon remove{"M2,4 14,4 M6,4 6,2 10,2 10,4 M3.7,4 4.5,14 11.5,14 12.3,4"};
inline constexpr Icon close{"M3.5,3.5 12.5,12.5 M12.5,3.5 3.5,12.5"};
inline constexpr Icon folder{"M1.5,3 6,3 7.5,5 14.5,5 14.5,13 1.5,13 1.5,3"};
inline constexpr Icon up{"M8,14 8,2.5 M3.5,7 8,2.5 12.5,7"};
inline constexpr Icon file{"M3.5,1.5 9,1.5 12.5,5 12.5,14.5 3.5,14.5 3.5,1.5"};
inline constexpr Icon sideways{"F6.5,4 6.5,12 1.5,8 F9.5,4 14.5,8 9.5,12"};
inline constexpr Icon shut{"F5.5,4 11,8 5.5,12"};
inline constexpr Icon open{"F4,5.5 12,5.5 8,11"};
inline constexpr Icon cloud{"D4.3,10,3 D8,7.3,4 D12,10.2,2.8 F4.3,9 12,9 12,13 4.3,13"};
inline constexpr Icon fog{"M1.5,4.5 12,4.5 M4,8 14.5,8 M1.5,11.5 12,11.5"};
inline constexpr Icon lamp{"O8,6,4.3 M6,12 10,12 M6.8,14.5 9.2,14.5"};
inline constexpr Icon solid{"M8,1.5 14,4.5 14,11.5 8,14.5 2,11.5 2,4.5 8,1.5 M2,4.5 8,7.5 14,4.5 M8,7.5 8,14.5"};
inline constexpr Icon bolt{"F10,1 8.5,9 3.5,9 F7.5,7 12.5,7 6,15"};
// clang-format on

}  // namespace icon

void draw_icon(ImDrawList& canvas, Icon icon, glm::vec2 centre, ImU32 shade);

/// With any `label` after the icon. `help` is its tooltip, and tells it from other buttons.
bool icon_button(Icon icon, const std::string& help, bool is_on = false, const char* label = "",
                 ImU32 on_shade = color::accent);
/// A narrow one with no face, for the end of a row.
bool bare_icon_button(const char* id, Icon icon, ImU32 shade);

}  // namespace virga
