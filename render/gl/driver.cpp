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
        (*static_cast<const ProblemHandler*>(handler))(message);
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

void check_no_reset() {
    if (glGetGraphicsResetStatus() != GL_NO_ERROR) throw ContextLost();
}

DebugOutput::DebugOutput(ProblemHandler handler) : handler_(std::move(handler)) {
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(on_message, &handler_);
}

DebugOutput::~DebugOutput() {
    glDebugMessageCallback(nullptr, nullptr);
}

void report_problem(const std::string& message) {
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_ERROR, 0, GL_DEBUG_SEVERITY_HIGH, -1,
                         message.c_str());
}

}  // namespace virga::gl
