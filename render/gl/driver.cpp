#include "render/gl/driver.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <array>

namespace virga::gl {
namespace {

std::string driver_string(GLenum name) {
    return reinterpret_cast<const char*>(glGetString(name));
}

void GLAD_API_PTR on_message(GLenum source, GLenum type, GLuint /*id*/, GLenum /*severity*/, GLsizei /*length*/,
                             const GLchar* message, const void* handler) {
    // The compiler's complaints arrive in its log, with file names.
    if (source == GL_DEBUG_SOURCE_SHADER_COMPILER) return;
    if (type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) {
        (*static_cast<const ProblemHandler*>(handler))({std::string("OpenGL: ") + message});
    }
}

}  // namespace

DriverInfo driver_info() {
    DriverInfo info{driver_string(GL_VENDOR), driver_string(GL_RENDERER), driver_string(GL_VERSION),
                    driver_string(GL_SHADING_LANGUAGE_VERSION)};
    info.software =
        std::ranges::any_of(std::array{"llvmpipe", "softpipe", "SwiftShader", "Basic Render"},
                            [&](const char* name) { return info.renderer.find(name) != std::string::npos; });
    return info;
}

Tuning tuning_of_driver() {
    return driver_info().software ? Tuning::software : Tuning::gpu;
}

Signature on_this_driver(Signature result) {
    return result.add_text(driver_string(GL_RENDERER)).add_text(driver_string(GL_VERSION));
}

void check_no_reset() {
    if (glGetGraphicsResetStatus() != GL_NO_ERROR) throw ContextLost();
}

DebugOutput::DebugOutput(ProblemHandler handler) : handler_(std::move(handler)) {
    glEnable(GL_DEBUG_OUTPUT);
    GLint flags = 0;
    glGetIntegerv(GL_CONTEXT_FLAGS, &flags);
    // Synchronous output turns a driver's threads off.
    if ((flags & GL_CONTEXT_FLAG_DEBUG_BIT) != 0) glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(on_message, &handler_);
}

DebugOutput::~DebugOutput() {
    glDebugMessageCallback(nullptr, nullptr);
}

void throw_problem(const Problem& problem) {
    throw std::logic_error(problem.text);
}

}  // namespace virga::gl
