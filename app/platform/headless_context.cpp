#include "app/platform/headless_context.hpp"

#include <glad/gl.h>

#ifdef VIRGA_HAS_EGL
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif

#include <array>
#include <vector>

#include "app/platform/context_error.hpp"
#include "app/platform/window.hpp"

namespace virga {
namespace {

#ifdef VIRGA_HAS_EGL

/// Each device in the driver's order, which puts GPUs first; then Mesa's surfaceless platform.
std::vector<EGLDisplay> candidate_displays() {
    std::vector<EGLDisplay> displays;
    if (const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"))) {
        std::array<EGLDeviceEXT, 16> devices{};
        EGLint count = 0;
        query(static_cast<EGLint>(devices.size()), devices.data(), &count);
        for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
            displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices.at(i), nullptr));
        }
    }
    displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr));
    return displays;
}

void close_display(EGLDisplay display) {
    eglMakeCurrent(display, nullptr, nullptr, nullptr);
    eglTerminate(display);
}

bool make_context_current(EGLDisplay display) {
    constexpr std::array<EGLint, 7> core_4_5{
        EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 5, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return false;
    EGLContext context = eglCreateContext(display, nullptr, nullptr, core_4_5.data());
    return context != nullptr && eglMakeCurrent(display, nullptr, nullptr, context) == EGL_TRUE &&
           gladLoadGL(eglGetProcAddress) >= GLAD_MAKE_VERSION(4, 5);
}

/// Returns nothing, and says why in `cause`, if no display gives a context.
std::shared_ptr<void> open_egl(std::string& cause) {
    cause = "EGL found no driver";
    for (EGLDisplay display : candidate_displays()) {
        if (display == nullptr || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) continue;
        cause = "EGL refused a 4.5 core context";
        std::shared_ptr<void> owner(display, close_display);
        if (make_context_current(display)) return owner;
    }
    return nullptr;
}

#else

std::shared_ptr<void> open_egl(std::string& cause) {
    cause = "this build has no EGL";
    return nullptr;
}

#endif

}  // namespace

HeadlessContext::HeadlessContext() {
    std::string cause;
    owner_ = open_egl(cause);
    if (owner_) return;
    try {
        owner_ = std::make_shared<Window>(glm::ivec2(1), Window::Visibility::hidden);
    } catch (const std::runtime_error&) {
        throw ContextError(cause + ", and a hidden window failed too");
    }
}

}  // namespace virga
