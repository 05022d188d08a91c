#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "render/gl/driver.hpp"
#include "render/gl/handle.hpp"

namespace virga::gl {

/// Times a stretch of work, on the GPU or on the CPU, whichever is longer. It knows nothing of vsync or of idle time,
/// and never waits for a GPU, so a time comes a frame or two late.
class WorkClock {
public:
    explicit WorkClock(Tuning tuning) : tuning_(tuning) {}

    void time(const std::function<void()>& work);
    /// Of the latest work that has finished since the last call.
    std::optional<float> take_ms();

private:
    struct Pending {
        QueryHandle start;
        QueryHandle end;
        float cpu_ms = 0;
    };

    Tuning tuning_;
    std::deque<Pending> pending_;
};

}  // namespace virga::gl
