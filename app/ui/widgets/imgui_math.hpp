#pragma once

#include <imgui.h>

#include <cstdint>
#include <glm/vec2.hpp>

#include "render/gl/texture.hpp"

namespace virga {

inline ImVec2 to_imgui(glm::vec2 v) {
    return {v.x, v.y};
}

inline glm::vec2 to_glm(ImVec2 v) {
    return {v.x, v.y};
}

/// It is a pointer in some releases, and a number in others.
template <class Id = ImTextureID>
Id to_imgui(const gl::Texture& texture) {
    if constexpr (std::is_pointer_v<Id>) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui's own convention
        return reinterpret_cast<Id>(std::uintptr_t{texture.id()});
    } else {
        return texture.id();
    }
}

/// `is_drawn` is for a texture whose rows run from the bottom.
inline bool picture_button(const gl::Texture& texture, ImVec2 size, bool is_drawn) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 opposite(corner.x + size.x, corner.y + size.y);
    ImGui::PushID(static_cast<int>(texture.id()));
    const bool is_clicked = ImGui::InvisibleButton("picture", size);
    ImGui::PopID();
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddImage(to_imgui(texture), corner, opposite, {0, is_drawn ? 1.0F : 0.0F}, {1, is_drawn ? 0.0F : 1.0F});
    if (ImGui::IsItemHovered()) canvas.AddRect(corner, opposite, IM_COL32_WHITE);
    return is_clicked;
}

/// A combo box over an enum whose names are in order.
template <class Enum, class Names>
bool enum_combo(const char* id, Enum& value, const Names& names) {
    int index = static_cast<int>(value);
    const bool changed = ImGui::Combo(id, &index, names.data(), static_cast<int>(names.size()));
    value = static_cast<Enum>(index);
    return changed;
}

}  // namespace virga
