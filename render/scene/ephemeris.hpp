// Where the sun, the moon and the stars are, without the air's refraction. Vectors are east, up and south.
#pragma once

#include <chrono>
#include <glm/mat3x3.hpp>
#include <optional>
#include <string_view>

#include "render/scene/scene.hpp"

namespace virga {

inline constexpr double mean_moon_distance_km = 384400;

/// Reads YYYY-MM-DD.
std::optional<std::chrono::sys_days> parse_date(std::string_view text);

/// The sky of the sun's place, date and hour, whatever its mode.
class Ephemeris {
public:
    explicit Ephemeris(const Sun& clock);

    /// Good to 0.01 degrees from 1950 to 2050.
    [[nodiscard]] glm::dvec3 sun() const;
    /// From the observer, and not from the Earth's centre. Good to about 0.05 degrees.
    [[nodiscard]] glm::dvec3 moon_km() const;
    [[nodiscard]] glm::dvec3 ecliptic_pole() const { return from_ecliptic_[2]; }
    /// From the equatorial axes of the year 2000, in which catalogues give the stars.
    [[nodiscard]] glm::dmat3 from_catalogue() const;

private:
    double days_;  ///< Since noon on 2000-01-01.
    glm::dmat3 from_ecliptic_;
};

/// Local hours on the clock's date. A day of polar summer or winter has neither.
struct Daylight {
    std::optional<float> sunrise;
    std::optional<float> sunset;
};

/// When the sun's upper edge meets a level horizon, as almanacs give it.
Daylight daylight_of(Sun clock);

}  // namespace virga
