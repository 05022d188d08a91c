#pragma once

#include <functional>

namespace virga {

/// Hears of the share of some work that is done. It may throw, to stop the work.
using OnProgress = std::function<void(double)>;

/// For one stage of the work, which takes it from one share to another.
inline OnProgress stage_of(const OnProgress& whole, double from, double to) {
    return [whole, from, to](double share) {
        if (whole) whole(from + share * (to - from));
    };
}

}  // namespace virga
