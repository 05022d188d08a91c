#pragma once

#include "app/editor/actions/framing.hpp"
#include "app/ui/widgets/imgui_math.hpp"

namespace virga {

/// Where the picture lies in the window, and the shot's frame in that.
struct Viewport {
    Rect room;
    // In pixels, which on a scaled display may not be the panels' units.
    glm::ivec2 corner{0};
    glm::ivec2 size{1};
    glm::ivec2 frame{1};

    static Viewport of(const Rect& room, const Output& output) {
        const glm::vec2 scale = to_glm(ImGui::GetIO().DisplayFramebufferScale);
        const glm::ivec2 size = glm::max(glm::ivec2(glm::round(room.size() * scale)), 1);
        return {room, glm::round(room.low * scale), size, frame_in_view(output.size, size)};
    }

    [[nodiscard]] glm::vec2 framed() const { return glm::vec2(frame) / glm::vec2(size); }
    [[nodiscard]] Rect frame_place() const { return Rect::round(room.centre(), room.size() * framed()); }
    [[nodiscard]] Shot shot(const Editor& editor) const { return seen_round_frame(editor.shot(size), frame); }

    [[nodiscard]] View view(Camera camera) const {
        camera.fov = fov_round_frame(camera.fov, framed());
        return View::of(camera, size, -never);
    }

    /// From the bottom left.
    [[nodiscard]] glm::vec2 uv_of(glm::vec2 point) const {
        return glm::vec2(point.x - room.low.x, room.high.y - point.y) / glm::max(room.size(), 1.0F);
    }

    /// Nothing for what is behind the camera. `offset` is from it.
    [[nodiscard]] std::optional<glm::vec2> project(const View& view, glm::vec3 offset) const {
        const glm::vec3 local = offset * view.basis;
        if (local.z > -1e-4F * glm::length(offset)) return std::nullopt;
        return room.centre() + 0.5F * room.size() * glm::vec2(-local.x, local.y) / (local.z * view.tan_half_fov);
    }

    /// Whether the pointer is over the picture, and no panel's.
    [[nodiscard]] bool has_pointer() const { return !ImGui::GetIO().WantCaptureMouse && room.contains(mouse()); }
};

}  // namespace virga
