// One ray through the air, shared by every lut.
#include "lib/phase.glsl"
#include "lib/transport.glsl"
#include "sky/lights.glsl"
#include "sky/night_glow.glsl"

// The stretch of a ray that lies in the atmosphere and above the ground.
struct AirSpan {
    float start;
    float extent;
    float bias;  // below 1, steps crowd toward the far end, where a ray from high up meets the dense air
};

AirSpan air_span(float altitude, float mu, bool hits_ground) {
    vec2 top = sphere_crossings(altitude, mu, ATMOSPHERE_TOP);
    float to_horizon = -horizon_mu(altitude) * (PLANET_RADIUS_M + altitude);
    float end = hits_ground ? min(sphere_hit(altitude, mu, 0.0), to_horizon) : top.y;
    float start = max(top.x, 0.0);
    float high = smooth_ramp(3e3, 60e3, altitude);
    return AirSpan(start, max(end - start, 1e-3), hits_ground ? mix(2.0, 0.2, high) : mix(16.0, 1.0, high));
}

float span_distance(AirSpan span, float unit) { return span.start + span.extent * unit / mix(span.bias, 1.0, unit); }

float span_unit(AirSpan span, float t) {
    float fraction = saturate((t - span.start) / span.extent);
    return fraction * span.bias / mix(1.0, span.bias, fraction);
}

// A span, cut where it comes out of the planet's shadow. All of twilight's direct light comes from just past there, so
// steps that did not move with the shadow would meet that light or miss it by turns, and draw coloured arcs.
struct SplitSpan {
    AirSpan dark;
    AirSpan lit;
    int dark_steps;
};

SplitSpan split_at_shadow(AirSpan span, float altitude, vec3 direction, vec3 to_light) {
    const int DARK_STEPS = 16;
    // The shadow is a cylinder, and these are the terms of the ray's squared distance from its axis.
    float radius = PLANET_RADIUS_M + altitude;
    float along = dot(direction, to_light);
    float a = max(1.0 - along * along, 1e-8);
    float b = radius * (direction.y - to_light.y * along);
    float c = altitude * (radius + PLANET_RADIUS_M) - square(radius * to_light.y);
    float dark = c < 0.0 && to_light.y < 0.0 ? (safe_sqrt(b * b - a * c) - b) / a : 0.0;
    dark = clamp(dark - span.start, 0.0, span.extent);
    return SplitSpan(AirSpan(span.start, dark, span.bias), AirSpan(span.start + dark, span.extent - dark, span.bias),
                     dark > 0.0 ? DARK_STEPS : 0);
}

// Both ends of a step. Those in the dark have negative numbers, and the `count` in the light start from 0.
vec2 step_of(SplitSpan split, int index, int count) {
    bool is_dark = index < 0;
    vec2 units =
        is_dark ? 1.0 + vec2(index, index + 1) / float(split.dark_steps) : vec2(index, index + 1) / float(count);
    AirSpan part = AirSpan(is_dark ? split.dark.start : split.lit.start, is_dark ? split.dark.extent : split.lit.extent,
                           split.lit.bias);
    return vec2(span_distance(part, units.x), span_distance(part, units.y));
}

vec3 phased_scattering(Air air, float cos_angle) {
    return air.rayleigh * rayleigh_phase(cos_angle) +
           air.aerosol * cornette_shanks_phase(cos_angle, atmosphere.aerosol_anisotropy);
}

// Radiance that a metre of air sends along `direction`, from one light.
vec3 air_source(Air air, DistantLight light, vec3 p, float altitude, vec3 direction) {
    float mu = dot(up_at(p, altitude), light.direction);
    return light.illuminance *
           (phased_scattering(air, dot(direction, light.direction)) * transmittance_to_space(altitude, mu) +
            (air.rayleigh + air.aerosol) * multiple_scattering(altitude, mu));
}

struct AirGathered {
    vec3 light;
    vec3 optical_depth;
};

const AirGathered NO_AIR = AirGathered(vec3(0.0), vec3(0.0));

// The weight of a step's source in the ray's light.
vec3 advance(inout AirGathered ray, Air air, float step_length) {
    vec3 weight = exp(-ray.optical_depth) * opacity(air.extinction * step_length) / air.extinction;
    ray.optical_depth += air.extinction * step_length;
    return weight;
}

// Adds the step between two distances along a ray from `altitude` above the origin.
void gather_air(inout AirGathered ray, DistantLight first, DistantLight second, float altitude, vec3 direction,
                vec2 ends) {
    vec3 p = vec3(0.0, altitude, 0.0) + direction * (0.5 * (ends.x + ends.y));
    float h = altitude_of(p);
    Air air = air_at(h);
    vec3 source = (air.rayleigh + air.aerosol) * night_glow(p.xz, h);
    int light = 0;
    do source += air_source(air, light == 0 ? first : second, p, h, direction);
    while (++light < light_count);
    ray.light += source * advance(ray, air, ends.y - ends.x);
}

// Along a whole ray, in about so many steps.
AirGathered gather_sky(DistantLight first, DistantLight second, float altitude, vec3 direction, bool hits_ground,
                       int steps) {
    SplitSpan split =
        split_at_shadow(air_span(altitude, direction.y, hits_ground), altitude, direction, first.direction);
    AirGathered ray = NO_AIR;
    int end = split.lit.extent > 0.0 ? steps : 0;
    for (int i = -split.dark_steps; i < end; ++i)
        gather_air(ray, first, second, altitude, direction, step_of(split, i, steps));
    return ray;
}
