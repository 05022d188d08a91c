#include "render/scene/celestial.hpp"

#include <algorithm>
#include <charconv>
#include <glm/common.hpp>
#include <numbers>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// Below this elevation the planet's shadow has risen above every cloud.
constexpr float last_sunlight_deg = -6;
constexpr float full_moonlight_deg = -9;

double sin_deg(double angle) {
    return std::sin(glm::radians(angle));
}

double cos_deg(double angle) {
    return std::cos(glm::radians(angle));
}

/// The Astronomical Almanac's low-precision formulas (Michalsky 1988), good to 0.01 degrees from 1950 to 2050.
SkyAngles solar_position(double days_since_j2000, double latitude, double longitude) {
    const double n = days_since_j2000;
    const double mean_anomaly = 357.528 + 0.9856003 * n;
    const double ecliptic_longitude =
        280.460 + 0.9856474 * n + 1.915 * sin_deg(mean_anomaly) + 0.020 * sin_deg(2 * mean_anomaly);
    const double obliquity = 23.439 - 4e-7 * n;
    const double right_ascension =
        glm::degrees(std::atan2(cos_deg(obliquity) * sin_deg(ecliptic_longitude), cos_deg(ecliptic_longitude)));
    const double declination = glm::degrees(std::asin(sin_deg(obliquity) * sin_deg(ecliptic_longitude)));
    const double hour_angle = 280.46061837 + 360.98564736629 * n + longitude - right_ascension;

    const double toward_meridian = cos_deg(declination) * cos_deg(hour_angle);
    const double east = -cos_deg(declination) * sin_deg(hour_angle);
    const double north = sin_deg(declination) * cos_deg(latitude) - toward_meridian * sin_deg(latitude);
    const double up = sin_deg(declination) * sin_deg(latitude) + toward_meridian * cos_deg(latitude);
    return {static_cast<float>(std::fmod(glm::degrees(std::atan2(east, north)) + 360, 360)),
            static_cast<float>(glm::degrees(std::atan2(up, std::hypot(east, north))))};
}

/// Roughly the share of a light that brightens the scene. Twilight fades by about a factor of e for each degree.
float daylight_share(float elevation) {
    return std::exp(std::min(elevation, 0.0F) * 0.7F);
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

SkyAngles sun_angles(const Sun& sun) {
    if (sun.mode == SunMode::angles) return {sun.azimuth, sun.elevation};
    const std::chrono::sys_days j2000 = std::chrono::year(2000) / 1 / 1;
    const auto whole_days = static_cast<double>((parse_date(sun.date).value_or(j2000) - j2000).count());
    return solar_position(whole_days + (double{sun.hour} - sun.utc_offset - 12) / 24, sun.latitude, sun.longitude);
}

Lighting lighting_of(const Scene& scene) {
    constexpr float starlight_lx = 0.002F;
    const SkyAngles sun = sun_angles(scene.sun);
    const SkyAngles moon{scene.moon.azimuth, scene.moon.elevation};
    const float moon_lx = scene.moon.enabled ? scene.moon.illuminance : 0;
    // A bright lamp raises the unit, so that its surroundings do not overflow.
    constexpr float nearest_lit_m2 = 1e4F;
    float lamp_lx = 0;
    for (const Lamp& lamp : scene.lamps) lamp_lx = std::max(lamp_lx, lamp.intensity / nearest_lit_m2);
    const float unit =
        (std::min(lamp_lx, 100.0F) + scene.sun.illuminance * daylight_share(sun.elevation) + moon_lx + starlight_lx) /
        std::numbers::pi_v<float>;

    Lighting lighting;
    lighting.unit_cd_m2 = unit;
    lighting.sun = {direction_from(sun.azimuth, sun.elevation), glm::vec3(scene.sun.illuminance / unit)};
    lighting.moon = {direction_from(moon.azimuth, moon.elevation), glm::vec3(moon_lx / unit)};
    const bool sunlit = sun.elevation > last_sunlight_deg;
    lighting.key = sunlit ? lighting.sun : lighting.moon;
    lighting.key_angles = sunlit ? sun : moon;
    if (!sunlit) lighting.key.illuminance *= glm::smoothstep(-last_sunlight_deg, -full_moonlight_deg, -sun.elevation);
    return lighting;
}

}  // namespace virga
