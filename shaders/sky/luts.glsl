// The tables that depend only on the atmosphere, by altitude and by the sine `mu` of a light's elevation.
#include "sky/atmosphere.glsl"

uniform sampler2D sky_transmittance;
uniform sampler2D sky_multiple_scattering;
uniform sampler2D sky_irradiance;

const vec2 TRANSMITTANCE_SIZE = vec2(128.0, 64.0);
const vec2 DAYLIGHT_TABLE_SIZE = vec2(96.0, 24.0);
const float SUN_RADIUS = 0.00465;  // radians

float altitude_to_unit(float altitude) { return sqrt(saturate(altitude / ATMOSPHERE_TOP)); }
float unit_to_altitude(float unit) { return unit * unit * ATMOSPHERE_TOP; }

// Transmittance changes fastest at the horizon, so the table starts there and its columns crowd toward it.
float transmittance_mu(float unit, float altitude) { return mix(horizon_mu(altitude), 1.0, unit * unit); }

// Of the air, from a point to space.
vec3 air_transmittance(float altitude, float mu) {
    vec2 unit = vec2(sqrt(ramp(horizon_mu(altitude), 1.0, mu)), altitude_to_unit(altitude));
    return textureLod(sky_transmittance, table_uv(unit, TRANSMITTANCE_SIZE), 0.0).rgb;
}

// The share of a light that reaches a point from space. The planet cuts its disc off gradually.
vec3 transmittance_to_space(float altitude, float mu) {
    return air_transmittance(altitude, mu) * smooth_ramp(-SUN_RADIUS, SUN_RADIUS, mu - horizon_mu(altitude));
}

// The other two hold logarithms, with columns that crowd round sunset: twilight fades exponentially.
float daylight_mu(float unit) { return (unit * 2.0 - 1.0) * abs(unit * 2.0 - 1.0); }
vec4 encode_daylight(vec3 value) { return vec4(log2(value + 1e-18), 0.0); }

vec3 daylight_lookup(sampler2D table, float altitude, float mu) {
    vec2 unit = vec2(0.5 + 0.5 * sign(mu) * sqrt(abs(mu)), altitude_to_unit(altitude));
    return exp2(textureLod(table, table_uv(unit, DAYLIGHT_TABLE_SIZE), 0.0).rgb);
}

// Mean radiance over all directions of light that has already scattered, for unit illuminance.
vec3 multiple_scattering(float altitude, float mu) { return daylight_lookup(sky_multiple_scattering, altitude, mu); }

// The clear sky's irradiance on level ground, for unit illuminance.
vec3 clear_sky_irradiance(float altitude, float mu) { return daylight_lookup(sky_irradiance, altitude, mu); }
