#include "app/platform/headless_context.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glad/gl.h>

#ifdef VIRGA_HAS_EGL
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif

#include <algorithm>
#include <array>

#include "app/platform/context_error.hpp"
#include "render/base/input_error.hpp"
#include "render/gl/driver.hpp"
#include "render/io/files/text.hpp"

namespace virga {
namespace {

#ifdef VIRGA_HAS_EGL

/// Each device in the driver's order; then Mesa's surfaceless platform.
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

bool make_context_current(EGLDisplay display, ContextUse use) {
    if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) return false;
    for (const EGLint on_reset : {EGL_LOSE_CONTEXT_ON_RESET, EGL_NONE}) {
        const std::array<EGLint, 11> core_4_5{
            EGL_CONTEXT_MAJOR_VERSION,
            4,
            EGL_CONTEXT_MINOR_VERSION,
            5,
            EGL_CONTEXT_OPENGL_PROFILE_MASK,
            EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
            EGL_CONTEXT_OPENGL_DEBUG,
            use == ContextUse::debugging ? EGL_TRUE : EGL_FALSE,
            on_reset == EGL_NONE ? EGL_NONE : EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
            on_reset,
            EGL_NONE};
        EGLContext context = eglCreateContext(display, nullptr, nullptr, core_4_5.data());
        if (context == nullptr) continue;
        return eglMakeCurrent(display, nullptr, nullptr, context) == EGL_TRUE &&
               gladLoadGL(eglGetProcAddress) >= GLAD_MAKE_VERSION(4, 5);
    }
    return false;
}

/// Opens each device in turn, and keeps the first that `takes` wants; it is told whether that is the last. Returns
/// nothing, and says why in `cause`, if there is none.
template <class Takes>
std::shared_ptr<void> open_egl(std::string& cause, ContextUse use, const Takes& takes) {
    cause = "EGL found no driver";
    const std::vector<EGLDisplay> displays = candidate_displays();
    for (EGLDisplay display : displays) {
        if (display == nullptr || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) continue;
        cause = "EGL refused a 4.5 core context";
        std::shared_ptr<void> owner(display, close_display);
        if (make_context_current(display, use) && takes(gl::driver_info(), display == displays.back())) return owner;
    }
    return nullptr;
}

#else

template <class Takes>
std::shared_ptr<void> open_egl(std::string& cause, ContextUse /*use*/, const Takes& /*takes*/) {
    cause = "this build has no EGL";
    return nullptr;
}

#endif

}  // namespace

HeadlessContext::HeadlessContext(const std::string& device, ContextUse use) {
    std::string cause;
    const bool is_number =
        !device.empty() && device.find_first_not_of("0123456789") == std::string::npos && device.size() < 3;
    int index = 0;
    const auto is_wanted = [&](const gl::DriverInfo& driver) {
        return is_number ? device == std::to_string(index++)
                         : lower_case(driver.renderer).find(lower_case(device)) != std::string::npos;
    };
    owner_ = open_egl(cause, use, [&](const gl::DriverInfo& driver, bool is_last) {
        return device.empty() ? !driver.software || is_last : is_wanted(driver);
    });
    if (!owner_ && device.empty()) owner_ = open_egl(cause, use, [](const gl::DriverInfo&, bool) { return true; });
    if (owner_) return;
    const std::vector<std::string> names = device.empty() ? std::vector<std::string>() : devices();
    if (!names.empty())
        throw InputError(fmt::format("--device: there is no '{}' among {}", device, fmt::join(names, "; ")));
    try {
        owner_ = std::make_shared<Window>(glm::ivec2(1), Window::Visibility::hidden, use);
    } catch (const std::runtime_error&) {
        throw ContextError(cause + ", and a hidden window failed too");
    }
    if (!is_wanted(gl::driver_info())) {
        throw InputError(
            fmt::format("--device: without EGL the system chooses, and it chose {}", gl::driver_info().renderer));
    }
}

std::vector<std::string> HeadlessContext::devices() {
    std::vector<std::string> names;
    std::string cause;
    open_egl(cause, ContextUse::drawing, [&](const gl::DriverInfo& driver, bool is_last) {
        // The surfaceless platform is one of the devices again.
        if (!is_last || std::ranges::count(names, driver.renderer) == 0) names.push_back(driver.renderer);
        return false;
    });
    return names;
}

}  // namespace virga
