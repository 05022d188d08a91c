#pragma once

#include <chrono>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "render/gl/driver.hpp"
#include "render/gl/handle.hpp"

namespace virga::gl {

struct PassTime {
    std::string name;
    double ms = 0;
};

/// Times passes with queries on a GPU. A software renderer's queries are wrong, so there it waits and reads a clock.
class PassTimer {
public:
    explicit PassTimer(Tuning tuning) : use_clock_(tuning == Tuning::software) {}

    void set_enabled(bool enabled) { enabled_ = enabled; }
    void begin(std::string_view name);
    void end();

    /// The total for each name since the last call, in order of first use. It never waits for the GPU: a pass that
    /// is still running counts toward a later call.
    std::vector<PassTime> collect();

private:
    struct PendingQuery {
        std::string name;
        QueryHandle query;
    };

    void record(const std::string& name, double ms);

    bool use_clock_;
    bool enabled_ = false;
    std::string running_;
    std::chrono::steady_clock::time_point started_;
    std::deque<PendingQuery> pending_;
    std::vector<PassTime> totals_;
};

}  // namespace virga::gl
