#pragma once

#include <chrono>
#include <string>

namespace virga {

/// Shows on stderr how far long work has come: one rewritten line on a terminal, a line every few seconds in a log.
class Progress {
public:
    explicit Progress(std::string label) : label_(std::move(label)) {}
    void show(double share);
    void finish() const;

private:
    using Clock = std::chrono::steady_clock;

    std::string label_;
    Clock::time_point started_ = Clock::now();
    Clock::time_point shown_ = started_;
};

}  // namespace virga
