#include "app/ui/widgets/profile_editor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "app/ui/widgets/theme.hpp"

namespace virga {

void draw_profile_editor(Editor& editor, std::size_t layer) {
    constexpr int points = 6;
    const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
    const glm::vec2 size(ImGui::GetContentRegionAvail().x, 8 * em());
    const float middle = corner.x + size.x / 2;
    const float per_unit = 0.2F * size.x;
    const auto usual_half_width = [&](int point) {
        return size.x * (0.28F - 0.005F * static_cast<float>(point * point));
    };
    const auto height_of = [&](int point) {
        return corner.y + size.y - em() / 2 - (size.y - em()) * static_cast<float>(point) / (points - 1);
    };
    const auto key_of = [&](int point) {
        return fmt::format("clouds.layers.{}.{}_profile", layer, point < 3 ? "lower" : "upper");
    };
    const auto values_of = [&](int point) {
        return std::get<glm::vec3>(find_slot(editor.now(), key_of(point)).get(editor.now()));
    };
    const auto half_width = [&](int point) {
        return std::max(usual_half_width(point) + per_unit * values_of(point)[point % 3], 0.0F);
    };

    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(to_imgui(corner), to_imgui(corner + size), IM_COL32(26, 56, 115, 255));
    for (int point = 0; point + 1 < points; ++point) {
        canvas.AddQuadFilled({middle - half_width(point + 1), height_of(point + 1)},
                             {middle + half_width(point + 1), height_of(point + 1)},
                             {middle + half_width(point), height_of(point)},
                             {middle - half_width(point), height_of(point)}, IM_COL32(215, 220, 228, 255));
    }
    for (int point = 0; point < points; ++point) {
        const glm::vec2 handle(middle + half_width(point), height_of(point));
        ImGui::SetCursorScreenPos(to_imgui(handle - em() / 2));
        ImGui::InvisibleButton(fmt::format("point {}", point).c_str(), {em(), em()});
        canvas.AddCircleFilled(to_imgui(handle), em() * (ImGui::IsItemHovered() ? 0.4F : 0.3F), color::key);
        tooltip("Drag to widen or narrow the clouds at this height. Right-click to reset.");
        const bool resets = ImGui::IsItemClicked(ImGuiMouseButton_Right);
        if (!ImGui::IsItemActive() && !resets) continue;
        glm::vec3 values = values_of(point);
        values[point % 3] =
            resets ? 0
                   : std::clamp((ImGui::GetMousePos().x - middle - usual_half_width(point)) / per_unit, -1.0F, 1.0F);
        editor.set(key_of(point), values);
    }
    ImGui::SetCursorScreenPos(to_imgui(corner));
    ImGui::Dummy(to_imgui(size));
}

}  // namespace virga
