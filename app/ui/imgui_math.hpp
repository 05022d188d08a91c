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

inline ImTextureID to_imgui(const gl::Texture& texture) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ImGui's own convention
    return reinterpret_cast<ImTextureID>(std::uintptr_t{texture.id()});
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
