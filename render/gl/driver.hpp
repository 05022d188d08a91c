// Questions to, and complaints from, the current OpenGL context.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "render/gl/signature.hpp"

namespace virga::gl {

// For each stage, by OpenGL 4.5. No pass uses more.
inline constexpr int guaranteed_samplers = 16;
inline constexpr int guaranteed_images = 8;
inline constexpr int guaranteed_uniform_blocks = 14;

struct DriverInfo {
    std::string vendor;
    std::string renderer;
    std::string version;
    std::string glsl_version;
    bool software = false;
};

DriverInfo driver_info();

/// Which kind of driver the work is arranged for. The pictures are the same either way, and so either can be tested on
/// any driver.
enum class Tuning { gpu, software };
Tuning tuning_of_driver();

/// A key for keeping a result between runs. Drivers round and compile differently, so each has results of its own.
Signature on_this_driver(Signature result);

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

struct Problem {
    enum class Kind {
        error,
        /// A program has an input that its pass did not give, and reads zeros there. Drivers differ in which unused
        /// inputs they drop, so on a user's machine this is no fault. The tests allow none.
        unset_input,
    };

    std::string text;
    Kind kind = Kind::error;
};

using ProblemHandler = std::function<void(const Problem&)>;

/// A ProblemHandler that allows none of any kind.
[[noreturn]] void throw_problem(const Problem& problem);

/// While it lives, passes on the errors and undefined behaviour that the driver reports in the current context. Only in
/// a debug context must a driver report them all; in any other, the handler may be called later and on another thread.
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

}  // namespace virga::gl
