#pragma once

#include <glm/vec2.hpp>
#include <memory>

#include "render/gl/texture.hpp"

struct GLFWwindow;

namespace virga {

/// A debug context reports every error, and at the call that made it, but may be slower.
enum class ContextUse { drawing, debugging };

/// A window whose OpenGL 4.5 context is current for as long as it lives.
class Window {
public:
    enum class Visibility { shown, hidden };

    explicit Window(glm::ivec2 size, Visibility visibility = Visibility::shown, ContextUse use = ContextUse::drawing);

    [[nodiscard]] GLFWwindow* handle() const { return window_.get(); }
    /// In pixels, which on a scaled display are not the window's units. Zero while minimised.
    [[nodiscard]] glm::ivec2 framebuffer_size() const;
    [[nodiscard]] float content_scale() const;
    /// Copies a picture to a part of the back buffer. `corner` is its top left, in pixels from the window's.
    void show(const gl::Texture& picture, glm::ivec2 corner, glm::ivec2 size) const;

private:
    std::shared_ptr<GLFWwindow> window_;
    gl::FramebufferHandle source_;
};

}  // namespace virga
