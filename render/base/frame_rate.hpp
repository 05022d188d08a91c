// Television's rates are whole numbers times 1000/1001, and people write them rounded: 29.97 for 30000/1001.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <string>

namespace virga {

/// The 30 of 29.97; nothing for a rate that is not one of NTSC's.
inline std::optional<int> ntsc_multiple(double fps) {
    constexpr double rounding = 0.005;
    for (const int whole : {12, 15, 24, 30, 48, 60, 120, 240}) {
        if (std::abs(fps - whole / 1.001) < rounding) return whole;
    }
    return std::nullopt;
}

inline double exact_rate(double fps) {
    const std::optional<int> whole = ntsc_multiple(fps);
    return whole ? *whole * 1000.0 / 1001 : fps;
}

/// A fraction, or else a decimal without the stray digits of a float that has been widened.
inline std::string rate_as_text(double fps) {
    const std::optional<int> whole = ntsc_multiple(fps);
    return whole ? fmt::format("{}000/1001", *whole) : fmt::format("{}", static_cast<float>(fps));
}

}  // namespace virga
