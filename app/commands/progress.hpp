#pragma once

#include <chrono>
#include <string>

namespace virga {

/// Shows on stderr how far long work has come: one rewritten line on a terminal, a line every few seconds in a log.
class Progress {
public:
    Progress(std::string label, long long total);
    void advance();

private:
    using Clock = std::chrono::steady_clock;

    std::string label_;
    long long total_;
    long long done_ = 0;
    Clock::time_point started_ = Clock::now();
    Clock::time_point shown_ = started_;
};

}  // namespace virga
