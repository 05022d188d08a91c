// Questions to, and complaints from, the current OpenGL context.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace virga::gl {

struct DriverInfo {
    std::string vendor;
    std::string renderer;
    std::string version;
    std::string glsl_version;
    bool software = false;
};

DriverInfo driver_info();

/// Not a runtime_error, so that nothing which carries on after those will catch it.
class ContextLost : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override {
        return "the GPU was reset, by its driver or for taking too long. Lower the quality or the size if it happens "
               "again";
    }
};

/// Throws ContextLost after a reset. Every call then does nothing, so what was just read back is not to be trusted.
void check_no_reset();

using ProblemHandler = std::function<void(const std::string&)>;

/// While it lives, passes on the errors and undefined behaviour that the driver reports.
class DebugOutput {
public:
    explicit DebugOutput(ProblemHandler handler);
    DebugOutput(const DebugOutput&) = delete;
    DebugOutput& operator=(const DebugOutput&) = delete;
    DebugOutput(DebugOutput&&) = delete;
    DebugOutput& operator=(DebugOutput&&) = delete;
    ~DebugOutput();

private:
    ProblemHandler handler_;
};

/// Reports a fault of our own through the same channel.
void report_problem(const std::string& message);

}  // namespace virga::gl
