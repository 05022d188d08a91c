// The LUTs that depend only on the atmosphere, by altitude and by the sine `mu` of a light's elevation.
#include "sky/atmosphere.glsl"
#include "render/sky/sky_luts.hpp"

uniform sampler2D transmittance_lut;
uniform sampler2D multiple_scattering_lut;
uniform sampler2D irradiance_lut;

float altitude_to_unit(float altitude) { return sqrt(saturate(altitude / ATMOSPHERE_TOP)); }
float unit_to_altitude(float unit) { return unit * unit * ATMOSPHERE_TOP; }

// Transmittance changes fastest at the horizon, so the lut starts there and its columns crowd toward it.
float transmittance_mu(float unit, float altitude) { return mix(horizon_mu(altitude), 1.0, unit * unit); }

// Of the air, from a point to space.
vec3 air_transmittance(float altitude, float mu) {
    vec2 unit = vec2(sqrt(ramp(horizon_mu(altitude), 1.0, mu)), altitude_to_unit(altitude));
    return textureLod(transmittance_lut, lut_uv(unit, TRANSMITTANCE_LUT_SIZE), 0.0).rgb;
}

// The share of a light that reaches a point from space. The planet cuts its disc off gradually.
vec3 transmittance_to_space(float altitude, float mu) {
    return air_transmittance(altitude, mu) * smooth_ramp(-SUN_RADIUS, SUN_RADIUS, mu - horizon_mu(altitude));
}

// The other two hold logarithms, with columns that crowd round sunset: twilight fades exponentially.
float daylight_mu(float unit) { return (unit * 2.0 - 1.0) * abs(unit * 2.0 - 1.0); }
vec4 encode_daylight(vec3 value) { return vec4(log2(value + 1e-18), 0.0); }

vec3 daylight_lookup(sampler2D lut, float altitude, float mu) {
    vec2 unit = vec2(0.5 + 0.5 * sign(mu) * sqrt(abs(mu)), altitude_to_unit(altitude));
    return exp2(textureLod(lut, lut_uv(unit, DAYLIGHT_LUT_SIZE), 0.0).rgb);
}

// Mean radiance over all directions of light that has already scattered, for unit illuminance.
vec3 multiple_scattering(float altitude, float mu) { return daylight_lookup(multiple_scattering_lut, altitude, mu); }

// The clear sky's irradiance on level ground, for unit illuminance.
vec3 clear_sky_irradiance(float altitude, float mu) { return daylight_lookup(irradiance_lut, altitude, mu); }
