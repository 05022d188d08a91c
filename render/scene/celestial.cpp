#include "render/scene/celestial.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <numbers>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// Below this elevation the planet's shadow has risen above every cloud.
constexpr float last_sunlight_deg = -6;
constexpr float full_sunlight_deg = -4.5F;
constexpr float full_moonlight_deg = -9;
constexpr double moon_radius_km = 1737.4;

/// In degrees, for a ray seen at this elevation. As `refraction` in sprites/refraction.glsl, which derives it.
double refraction(double seen, double altitude_m) {
    constexpr double air_height_m = 8000;
    const auto bennett = [](double degrees) {
        return 1 / (60 * std::tan(glm::radians(degrees + 7.31 / (degrees + 4.4))));
    };
    const double dip = std::min(std::max(-seen, 0.0), glm::degrees(std::sqrt(2 * altitude_m / planet_radius_m)));
    const double lowest_m = altitude_m - planet_radius_m * glm::radians(dip) * glm::radians(dip) / 2;
    const double upward = std::exp(-altitude_m / air_height_m) * bennett(std::max(seen, dip));
    return seen >= 0 ? upward : 2 * bennett(0) * std::exp(-lowest_m / air_height_m) - upward;
}

SkyAngles as_seen(glm::dvec3 direction, const Scene& scene) {
    const SkyAngles airless = SkyAngles::of(direction);
    if (!scene.atmosphere.enabled) return airless;
    double low = airless.elevation;
    double high = low + 2;
    for (int i = 0; i < 20; ++i) {
        const double middle = (low + high) / 2;
        (middle - refraction(middle, std::max(scene.camera.position.y, 0.0F)) < airless.elevation ? low : high) =
            middle;
    }
    return {airless.azimuth, std::min(static_cast<float>(low), 90.0F)};
}

/// Roughly the share of a light that brightens the scene. Twilight fades by about a factor of e for each degree.
float daylight_share(float elevation) {
    return std::exp(std::min(elevation, 0.0F) * 0.7F);
}

/// A unit vector across `axis`, as near to `wanted` as can be.
glm::vec3 across(glm::vec3 axis, glm::vec3 wanted) {
    const glm::vec3 rest = wanted - axis * glm::dot(wanted, axis);
    return glm::length(rest) > 1e-4F ? glm::normalize(rest) : across(axis, {wanted.y + 0.5F, wanted.z, wanted.x});
}

/// A scene that has never placed its moon has one for its nights alone.
float moon_presence(const Scene& scene, bool is_located) {
    constexpr glm::vec2 sun_elevations{-3, 1};
    const bool is_placed =
        is_located || scene.moon.elevation != Moon{}.elevation || scene.moon.azimuth != Moon{}.azimuth;
    if (!scene.moon.enabled) return 0;
    if (is_placed) return 1;
    const float sun =
        scene.sun.mode == SunMode::angles ? scene.sun.elevation : SkyAngles::of(Ephemeris(scene.sun).sun()).elevation;
    return 1 - glm::smoothstep(sun_elevations.x, sun_elevations.y, sun);
}

/// Fills in the moon and its face, in lux and in cd/m2.
SkyAngles place_moon(Lighting& lighting, const Scene& scene, const Ephemeris& sky) {
    const Moon& moon = scene.moon;
    const bool is_located =
        moon.mode == MoonMode::location || (moon.mode == MoonMode::automatic && scene.sun.mode == SunMode::location);
    const glm::dvec3 place_km = sky.moon_km();
    const SkyAngles angles = is_located ? as_seen(place_km, scene) : SkyAngles{moon.azimuth, moon.elevation};
    const double distance_km = is_located ? glm::length(place_km) : mean_moon_distance_km;
    const glm::vec3 direction = direction_from(angles.azimuth, angles.elevation);

    MoonFace& face = lighting.moon_face;
    const glm::vec3 north = across(direction, is_located ? glm::vec3(sky.ecliptic_pole()) : glm::vec3(0, 1, 0));
    face.basis = {glm::cross(direction, north), north, -direction};
    face.radius = static_cast<float>(moon_radius_km / distance_km);
    const float cos_phase =
        is_located ? static_cast<float>(-glm::dot(sky.sun(), place_km) / distance_km) : 2 * moon.phase - 1;
    const float phase = std::acos(std::clamp(cos_phase, -1.0F, 1.0F));
    face.lit_share = (1 + cos_phase) / 2;
    face.to_sun =
        across(direction, is_located ? glm::vec3(sky.sun()) : lighting.sun.direction) * face.basis * std::sin(phase) +
        glm::vec3(0, 0, cos_phase);

    // The face is shaded by Lommel and Seeliger's law. Its rough ground makes the real moon fade faster than that
    // with the phase angle, by Allen's (1973) magnitudes, so the face is dimmed to match.
    const auto shaded_share = [](float angle) {
        return 1 + std::sin(angle / 2) * std::tan(angle / 2) * std::log(std::tan(angle / 4));
    };
    const float measured = std::clamp(glm::degrees(phase), 0.01F, 170.0F);
    const float dimming = std::pow(10.0F, -0.4F * (0.026F * measured + 4e-9F * std::pow(measured, 4.0F))) /
                          shaded_share(glm::radians(measured));
    constexpr auto mean_disc_sr = static_cast<float>(std::numbers::pi * moon_radius_km * moon_radius_km /
                                                     (mean_moon_distance_km * mean_moon_distance_km));
    constexpr float earthshine = 1.5e-4F;  // of sunshine, under a full Earth
    const float full_radiance = moon_presence(scene, is_located) * moon.illuminance / mean_disc_sr;
    face.sunlit_radiance = full_radiance * dimming;
    face.earthlit_radiance = full_radiance * earthshine * (1 - face.lit_share) * (1 - face.lit_share);
    const float mean_radiance =
        face.sunlit_radiance * std::max(shaded_share(std::clamp(phase, 1e-4F, 3.14F)), 0.0F) + face.earthlit_radiance;
    lighting.moon = {direction, glm::vec3(mean_radiance * std::numbers::pi_v<float> * face.radius * face.radius)};
    return angles;
}

/// What lights the scene apart from the sun and the moon. It raises the unit, so that its surroundings do not overflow.
float other_light_lx(const Scene& scene, float brightest_glow_cd_m2) {
    constexpr float starlight_lx = 0.002F;
    constexpr float nearest_lit_m2 = 1e4F;
    constexpr float flash_lx = 0.1F;
    float lamp_lx = 0;
    for (const Lamp& lamp : scene.lamps) lamp_lx = std::max(lamp_lx, lamp.intensity / nearest_lit_m2);
    lamp_lx = std::max(lamp_lx, brightest_glow_cd_m2 / nearest_lit_m2);
    return starlight_lx + std::min(lamp_lx, 100.0F) + scene.town.luminance +
           (scene.lightning.is_on() ? flash_lx * scene.lightning.brightness : 0);
}

/// From high up the camera sees places where the sun is higher than it is below, by as much as the horizon dips.
float highest_sun_in_view_deg(const Scene& scene, float elevation_deg) {
    constexpr double allowed_for_deg = 6;  // The thresholds of night leave this much for high cloud far away.
    const double altitude_m = std::max(scene.camera.position.y, 0.0F);
    const double dip_deg = glm::degrees(std::acos(planet_radius_m / (planet_radius_m + altitude_m)));
    return std::min(elevation_deg + static_cast<float>(std::max(dip_deg - allowed_for_deg, 0.0)), 90.0F);
}

}  // namespace

SkyAngles SkyAngles::of(glm::dvec3 direction) {
    return {static_cast<float>(glm::mod(glm::degrees(std::atan2(direction.x, -direction.z)), 360.0)),
            static_cast<float>(glm::degrees(std::atan2(direction.y, std::hypot(direction.x, direction.z))))};
}

Lighting lighting_of(const Scene& scene, float brightest_glow_cd_m2, std::optional<float> pre_exposure_cd_m2) {
    const Ephemeris sky(scene.sun);
    const SkyAngles sun = scene.sun.mode == SunMode::location ? as_seen(sky.sun(), scene)
                                                              : SkyAngles{scene.sun.azimuth, scene.sun.elevation};
    Lighting lighting;
    lighting.from_catalogue = sky.from_catalogue();
    lighting.sun = {direction_from(sun.azimuth, sun.elevation), glm::vec3(scene.sun.illuminance)};
    const SkyAngles moon = place_moon(lighting, scene, sky);

    const float highest_sun = highest_sun_in_view_deg(scene, sun.elevation);
    // The moon's disc must fit a half float at any phase.
    const float moon_lx =
        scene.moon.enabled ? scene.moon.illuminance * std::max(lighting.moon_face.lit_share, 0.2F) : 0;
    const float unit = pre_exposure_cd_m2.value_or(
        (scene.sun.illuminance * daylight_share(highest_sun) + moon_lx + other_light_lx(scene, brightest_glow_cd_m2)) /
        std::numbers::pi_v<float>);
    lighting.pre_exposure_cd_m2 = unit;
    lighting.sun.illuminance /= unit;
    lighting.moon.illuminance /= unit;
    lighting.moon_face.sunlit_radiance /= unit;
    lighting.moon_face.earthlit_radiance /= unit;

    const bool sunlit = highest_sun > last_sunlight_deg;
    lighting.key = sunlit ? lighting.sun : lighting.moon;
    lighting.key_angles = sunlit ? sun : moon;
    const float full = sunlit ? full_sunlight_deg : full_moonlight_deg;
    lighting.key_share = glm::smoothstep(0.0F, 1.0F, (highest_sun - last_sunlight_deg) / (full - last_sunlight_deg));
    lighting.key.illuminance *= lighting.key_share;
    return lighting;
}

}  // namespace virga
