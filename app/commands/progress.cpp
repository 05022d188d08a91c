#include "app/commands/progress.hpp"

#include <fmt/format.h>

#include "app/platform/terminal.hpp"

namespace virga {

Progress::Progress(std::string label, long long total) : label_(std::move(label)), total_(total) {}

void Progress::advance() {
    using namespace std::chrono_literals;
    const bool terminal = stderr_is_terminal();
    const bool finished = ++done_ == total_;
    const Clock::time_point now = Clock::now();
    if (!finished && now - shown_ < (terminal ? 100ms : 2000ms)) return;
    shown_ = now;

    const double elapsed = std::chrono::duration<double>(now - started_).count();
    const double share = static_cast<double>(done_) / static_cast<double>(total_);
    const std::string time = finished ? fmt::format("{:.1f} s", elapsed) : fmt::format("{:.0f} s left", elapsed / share - elapsed);
    fmt::print(stderr, "{}: {}/{} ({:.0f}%), {:<12}{}", label_, done_, total_, 100 * share, time, terminal && !finished ? '\r' : '\n');
}

}  // namespace virga
