#include "app/platform/window.hpp"

#include <GLFW/glfw3.h>

#include <array>

#include "app/platform/context_error.hpp"

namespace virga {
namespace {

std::string last_glfw_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description == nullptr ? "no reason given" : description;
}

}  // namespace

Window::Window(glm::ivec2 size, Visibility visibility, ContextUse use) {
    if (glfwInit() == GLFW_FALSE) {
        throw std::runtime_error("cannot open a window (" + last_glfw_error() +
                                 "). `virga render -o picture.png` needs no display.");
    }
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, use == ContextUse::debugging ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, GLFW_LOSE_CONTEXT_ON_RESET);
    glfwWindowHint(GLFW_VISIBLE, visibility == Visibility::shown ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "virga");
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    GLFWwindow* made = glfwCreateWindow(size.x, size.y, "Virga", nullptr, nullptr);
    if (made == nullptr) {
        glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, GLFW_NO_ROBUSTNESS);
        made = glfwCreateWindow(size.x, size.y, "Virga", nullptr, nullptr);
    }
    window_ = {made, [](GLFWwindow*) { glfwTerminate(); }};
    if (handle() == nullptr) throw ContextError(last_glfw_error());

    glfwMakeContextCurrent(handle());
    if (gladLoadGL(glfwGetProcAddress) < GLAD_MAKE_VERSION(4, 5)) throw ContextError("the context is too old");
    glfwSwapInterval(1);
    source_ = gl::create<gl::FramebufferHandle>(glCreateFramebuffers);
}

glm::ivec2 Window::framebuffer_size() const {
    glm::ivec2 size{0};
    if (glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) == GLFW_FALSE) glfwGetFramebufferSize(handle(), &size.x, &size.y);
    return size;
}

float Window::content_scale() const {
    float scale = 1;
    glfwGetWindowContentScale(handle(), &scale, nullptr);
    return scale;
}

void Window::show(const gl::Texture& picture, glm::ivec2 corner, glm::ivec2 size) const {
    constexpr std::array<float, 4> waiting_grey{0.16F, 0.19F, 0.24F, 1};
    glClearNamedFramebufferfv(0, GL_COLOR, 0, waiting_grey.data());
    if (picture.id() == 0) return;
    const int top = framebuffer_size().y - corner.y;
    glNamedFramebufferTexture(source_.id(), GL_COLOR_ATTACHMENT0, picture.id(), 0);
    glBlitNamedFramebuffer(source_.id(), 0, 0, 0, picture.size().x, picture.size().y, corner.x, top - size.y,
                           corner.x + size.x, top, GL_COLOR_BUFFER_BIT, GL_LINEAR);
}

}  // namespace virga
