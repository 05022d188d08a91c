// Geometry round the planet. Positions are in metres from sea level under the camera, and every formula is arranged
// so that it never subtracts two numbers the size of the planet: a float has half-metre steps there.
#include "lib/math.glsl"
#include "render/scene/scene.hpp"

float altitude_of(vec3 p) {
    float excess = dot(p.xz, p.xz) + p.y * (2.0 * PLANET_RADIUS_M + p.y);  // r^2 - R^2
    return excess / (safe_sqrt(PLANET_RADIUS_M * PLANET_RADIUS_M + excess) + PLANET_RADIUS_M);
}

vec3 up_at(vec3 p, float altitude) { return (p + vec3(0.0, PLANET_RADIUS_M, 0.0)) / (PLANET_RADIUS_M + altitude); }

// The sine of the horizon's elevation: zero or less.
float horizon_mu(float altitude) {
    return -safe_sqrt(altitude * (2.0 * PLANET_RADIUS_M + altitude)) / (PLANET_RADIUS_M + altitude);
}

// Both distances, in order, at which a line from `altitude` with elevation sine `mu` has `sphere_altitude`.
// They are negative behind the start, and NEVER for a miss.
vec2 sphere_crossings(float altitude, float mu, float sphere_altitude) {
    float b = (PLANET_RADIUS_M + altitude) * mu;
    float c = (altitude - sphere_altitude) * (2.0 * PLANET_RADIUS_M + altitude + sphere_altitude);
    float discriminant = b * b - c;
    if (discriminant <= 0.0) return vec2(NEVER);
    float far_root = b > 0.0 ? -b - sqrt(discriminant) : -b + sqrt(discriminant);
    float near_root = c / far_root;
    return vec2(min(near_root, far_root), max(near_root, far_root));
}

// The distance to a solid sphere, from outside it.
float sphere_hit(float altitude, float mu, float sphere_altitude) {
    float t = sphere_crossings(altitude, mu, sphere_altitude).x;
    return t < 0.0 ? NEVER : t;
}

// The distance at which a ray from `altitude` first has the altitude `wanted`, or NEVER.
float distance_to_altitude(float altitude, float mu, float wanted) {
    float radius = PLANET_RADIUS_M + altitude;
    // In these terms its altitude is the parabola mu t + t^2 / 2 radius, exactly.
    float rise = (wanted - altitude) * (1.0 + 0.5 * (wanted - altitude) / radius);
    float discriminant = mu * mu + 2.0 * rise / radius;
    float sum = abs(mu) + safe_sqrt(discriminant);
    if (rise * mu > 0.0) return discriminant > 0.0 ? 2.0 * abs(rise) / sum : NEVER;
    return rise > 0.0 ? radius * sum : NEVER;
}

// The part of a ray within a shell: from `start` to `end`, less a gap where it dips below the shell and returns.
struct ShellSpan {
    float start;
    float end;  // no more than `start` for a miss
    float gap_start;
    float gap_end;
};

// `limit` is where the ray stops, at the ground or at anything else.
ShellSpan shell_span(float altitude, float mu, float bottom, float top, float limit) {
    vec2 outer = sphere_crossings(altitude, mu, top);
    vec2 inner = sphere_crossings(altitude, mu, bottom);
    ShellSpan span = ShellSpan(max(outer.x, 0.0), min(outer.y, limit), NEVER, NEVER);
    if (inner.x <= span.start) {
        span.start = max(span.start, inner.y);
    } else if (inner.y >= span.end) {
        span.end = min(span.end, inner.x);
    } else {
        span.gap_start = inner.x;
        span.gap_end = inner.y;
    }
    return span;
}

float skip_gap(ShellSpan span, float t) { return t >= span.gap_start ? max(t, span.gap_end) : t; }

// From east, altitude and south to a position, allowing for the planet's curve.
vec3 on_planet(vec3 mapped) {
    float radius = PLANET_RADIUS_M + mapped.y;
    float spread = dot(mapped.xz, mapped.xz);
    return mapped - vec3(0.0, spread / (radius + safe_sqrt(radius * radius - spread)), 0.0);
}
