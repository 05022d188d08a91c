// Questions to, and complaints from, the current OpenGL context.
#pragma once

#include <functional>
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
