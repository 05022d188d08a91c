#pragma once

#include <imgui.h>

#include <algorithm>
#include <cstdint>
#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include "render/gl/texture.hpp"

namespace virga {

inline ImVec2 to_imgui(glm::vec2 v) {
    return {v.x, v.y};
}

inline glm::vec2 to_glm(ImVec2 v) {
    return {v.x, v.y};
}

inline glm::vec2 mouse() {
    return to_glm(ImGui::GetMousePos());
}

/// The unit of the panels' layout, which follows the display's scale.
inline float em() {
    return ImGui::GetFontSize();
}

struct Rect {
    glm::vec2 low{0};
    glm::vec2 high{0};

    static Rect round(glm::vec2 centre, glm::vec2 size) { return {centre - size / 2.0F, centre + size / 2.0F}; }
    static Rect of_item() { return {to_glm(ImGui::GetItemRectMin()), to_glm(ImGui::GetItemRectMax())}; }
    [[nodiscard]] glm::vec2 size() const { return high - low; }
    [[nodiscard]] glm::vec2 centre() const { return (low + high) / 2.0F; }
    [[nodiscard]] bool contains(glm::vec2 point) const { return glm::clamp(point, low, high) == point; }
    /// The largest of that shape inside it.
    [[nodiscard]] Rect fitting(glm::vec2 shape) const {
        return round(centre(), shape * std::min(size().x / shape.x, size().y / shape.y));
    }
    void fill(ImDrawList& canvas, ImU32 color, float rounding = 0) const {
        canvas.AddRectFilled(to_imgui(low), to_imgui(high), color, rounding);
    }
};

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

/// The middle `share` of a picture whose rows run from the bottom.
inline void draw_picture(ImDrawList& canvas, const gl::Texture& picture, const Rect& place,
                         glm::vec2 share = glm::vec2(1)) {
    const glm::vec2 half = share * glm::vec2(0.5F, -0.5F);
    if (picture.id() != 0)
        canvas.AddImage(to_imgui(picture), to_imgui(place.low), to_imgui(place.high), to_imgui(0.5F - half),
                        to_imgui(0.5F + half));
}

}  // namespace virga
