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

// Adds step `index` of `count` along a ray from `altitude` above the origin.
void gather_air(inout AirGathered ray, DistantLight first, DistantLight second, float altitude, vec3 direction,
                AirSpan span, int index, int count) {
    float from = span_distance(span, float(index) / float(count));
    float to = span_distance(span, float(index + 1) / float(count));
    vec3 p = vec3(0.0, altitude, 0.0) + direction * (0.5 * (from + to));
    float h = altitude_of(p);
    Air air = air_at(h);
    vec3 source = (air.rayleigh + air.aerosol) * night_glow(p.xz, h);
    int light = 0;
    do source += air_source(air, light == 0 ? first : second, p, h, direction);
    while (++light < light_count);
    ray.light += source * advance(ray, air, to - from);
}
