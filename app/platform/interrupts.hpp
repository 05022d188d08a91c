#pragma once

#include <thread>

namespace virga {

/// While this lives, an interrupt, a termination or a hang-up removes the files that are half written, and then ends
/// the program as it would have.
class Interrupts {
public:
    Interrupts();

    /// Leaves the first interrupt to the caller, who must then ask `has_come` often, and stop.
    static void defer_first();
    static bool has_come();

private:
    /// A signal's handler may not touch files.
    std::jthread watcher_;
};

}  // namespace virga
