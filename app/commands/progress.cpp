#include "app/commands/progress.hpp"

#include <fmt/format.h>

#include "app/platform/system.hpp"

namespace virga {

void Progress::show(double share) {
    using namespace std::chrono_literals;
    const bool terminal = stderr_is_terminal();
    const Clock::time_point now = Clock::now();
    if (share <= 0 || share >= 1 || now - shown_ < (terminal ? 100ms : 2000ms)) return;
    shown_ = now;
    const double elapsed = std::chrono::duration<double>(now - started_).count();
    fmt::print(stderr, "{}: {:.0f}%, {:.0f} s left    {}", label_, std::floor(100 * share), elapsed / share - elapsed,
               terminal ? '\r' : '\n');
}

void Progress::finish() const {
    fmt::print(stderr, "{}: 100% in {:.1f} s    \n", label_,
               std::chrono::duration<double>(Clock::now() - started_).count());
}

}  // namespace virga
