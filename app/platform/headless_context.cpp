#include "app/platform/headless_context.hpp"

#include <glad/gl.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <vector>

#include "app/platform/context_error.hpp"

namespace virga {
namespace {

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
    constexpr std::array<EGLint, 7> core_4_5{EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 5,
                                             EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return false;
    EGLContext context = eglCreateContext(display, nullptr, nullptr, core_4_5.data());
    return context != nullptr && eglMakeCurrent(display, nullptr, nullptr, context) == EGL_TRUE &&
           gladLoadGL(eglGetProcAddress) >= GLAD_MAKE_VERSION(4, 5);
}

}  // namespace

HeadlessContext::HeadlessContext() {
    bool found_driver = false;
    for (EGLDisplay display : candidate_displays()) {
        if (display == nullptr || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) continue;
        found_driver = true;
        display_ = {display, close_display};
        if (make_context_current(display)) return;
        display_.reset();
    }
    throw ContextError(found_driver ? "EGL refused a 4.5 core context" : "EGL found no driver");
}

}  // namespace virga
