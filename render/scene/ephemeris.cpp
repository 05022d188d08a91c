#include "render/scene/ephemeris.hpp"

#include <array>
#include <charconv>
#include <glm/ext/matrix_transform.hpp>

namespace virga {
namespace {

constexpr double obliquity_in_2000 = 23.439;

double sin_deg(double angle) {
    return std::sin(glm::radians(angle));
}

double cos_deg(double angle) {
    return std::cos(glm::radians(angle));
}

glm::dmat3 turn_about(glm::dvec3 axis, double degrees) {
    return glm::rotate(glm::dmat4(1), glm::radians(degrees), axis);
}

glm::dvec3 on_sphere(double longitude, double latitude) {
    return {cos_deg(latitude) * cos_deg(longitude), cos_deg(latitude) * sin_deg(longitude), sin_deg(latitude)};
}

/// One wave in the moon's motion. Its angle is so many times the moon's elongation, the sun's anomaly, the moon's
/// anomaly, and the moon's distance from its node.
struct LunarTerm {
    glm::dvec4 multiples;
    double degrees;
    double km = 0;
};

// The largest terms of Meeus, Astronomical Algorithms, tables 47.A and 47.B.
// clang-format off
constexpr std::array<LunarTerm, 14> longitude_terms{{
    {{0, 0, 1, 0}, 6.2888, -20905}, {{2, 0, -1, 0}, 1.2740, -3699}, {{2, 0, 0, 0}, 0.6583, -2956},
    {{0, 0, 2, 0}, 0.2136, -570},   {{0, 1, 0, 0}, -0.1851, 49},    {{0, 0, 0, 2}, -0.1143, -3},
    {{2, 0, -2, 0}, 0.0588, 246},   {{2, -1, -1, 0}, 0.0571, -152}, {{2, 0, 1, 0}, 0.0533, -171},
    {{2, -1, 0, 0}, 0.0458, -205},  {{0, 1, -1, 0}, -0.0409, -130}, {{1, 0, 0, 0}, -0.0347, 109},
    {{0, 1, 1, 0}, -0.0304, 105},   {{2, 0, 0, -2}, 0.0153, 10}}};
constexpr std::array<LunarTerm, 8> latitude_terms{{
    {{0, 0, 0, 1}, 5.1281},  {{0, 0, 1, 1}, 0.2806},   {{0, 0, 1, -1}, 0.2777}, {{2, 0, 0, -1}, 0.1732},
    {{2, 0, -1, 1}, 0.0554}, {{2, 0, -1, -1}, 0.0463}, {{2, 0, 0, 1}, 0.0326},  {{0, 0, 2, 1}, 0.0172}}};
// clang-format on

double days_since_2000(const Sun& clock) {
    const std::chrono::sys_days first = std::chrono::year(2000) / 1 / 1;
    const auto whole_days = static_cast<double>((parse_date(clock.date).value_or(first) - first).count());
    return whole_days + (double{clock.hour} - clock.utc_offset - 12) / 24;
}

}  // namespace

std::optional<std::chrono::sys_days> parse_date(std::string_view text) {
    if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
    bool all_digits = true;
    const auto field = [&](std::size_t start, std::size_t length) {
        unsigned number = 0;
        const char* const end = text.data() + start + length;
        all_digits = std::from_chars(text.data() + start, end, number).ptr == end && all_digits;
        return number;
    };
    const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(field(0, 4))),
                                           std::chrono::month(field(5, 2)), std::chrono::day(field(8, 2))};
    if (!all_digits || !date.ok()) return std::nullopt;
    return date;
}

Ephemeris::Ephemeris(const Sun& clock) : days_(days_since_2000(clock)) {
    const double sidereal_time = 280.46061837 + 360.98564736629 * days_ + clock.longitude;
    const double north = clock.latitude;
    // Its columns are where the equator crosses the meridian, east, and the pole.
    const glm::dmat3 from_meridian({0, cos_deg(north), sin_deg(north)}, {1, 0, 0},
                                   {0, sin_deg(north), -cos_deg(north)});
    from_ecliptic_ =
        from_meridian * turn_about({0, 0, 1}, -sidereal_time) * turn_about({1, 0, 0}, obliquity_in_2000 - 4e-7 * days_);
}

// The Astronomical Almanac's low-precision formulas (Michalsky 1988).
glm::dvec3 Ephemeris::sun() const {
    const double anomaly = 357.528 + 0.9856003 * days_;
    return from_ecliptic_ *
           on_sphere(280.460 + 0.9856474 * days_ + 1.915 * sin_deg(anomaly) + 0.020 * sin_deg(2 * anomaly), 0);
}

glm::dvec3 Ephemeris::moon_km() const {
    const double centuries = days_ / 36525;
    const glm::dvec4 angles = glm::dvec4(297.8502, 357.5291, 134.9634, 93.2721) +
                              glm::dvec4(445267.1114, 35999.0503, 477198.8675, 483202.0175) * centuries;
    double longitude = 218.3164 + 481267.8812 * centuries;
    double latitude = 0;
    double distance_km = 385001;
    for (const LunarTerm& term : longitude_terms) {
        longitude += term.degrees * sin_deg(glm::dot(term.multiples, angles));
        distance_km += term.km * cos_deg(glm::dot(term.multiples, angles));
    }
    for (const LunarTerm& term : latitude_terms) latitude += term.degrees * sin_deg(glm::dot(term.multiples, angles));
    constexpr glm::dvec3 observer_km{0, 6371, 0};
    return from_ecliptic_ * on_sphere(longitude, latitude) * distance_km - observer_km;
}

glm::dmat3 Ephemeris::from_catalogue() const {
    constexpr double precession_per_day = 50.29 / 3600 / 365.25;
    return from_ecliptic_ * turn_about({0, 0, 1}, precession_per_day * days_) *
           turn_about({1, 0, 0}, -obliquity_in_2000);
}

Daylight daylight_of(Sun clock) {
    // The sun's radius, and the standard refraction at the horizon.
    constexpr double rising_elevation = -0.833;
    constexpr int steps_per_hour = 6;
    const float midnight = 24 * std::floor(clock.hour / 24);
    const auto height_at = [&](int step) {
        clock.hour = midnight + static_cast<float>(step) / steps_per_hour;
        return Ephemeris(clock).sun().y - sin_deg(rising_elevation);
    };
    Daylight daylight;
    for (int step = 0; step < 24 * steps_per_hour; ++step) {
        const double before = height_at(step);
        const double after = height_at(step + 1);
        if ((before < 0) != (after < 0))
            (before < 0 ? daylight.sunrise : daylight.sunset) =
                static_cast<float>((step + before / (before - after)) / steps_per_hour);
    }
    return daylight;
}

}  // namespace virga
