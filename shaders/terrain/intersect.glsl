// Rays against the terrain, by cone stepping.
#include "terrain/terrain.glsl"

struct Clearance {
    float height;  // above the ground
    float cone_slope;
    float climb;  // the ray's own slope there
};

Clearance clearance_at(vec3 origin, vec3 direction, float t) {
    vec3 p = origin + direction * t;
    float altitude = altitude_of(p);
    GroundPoint below = ground_at(p.xz);
    return Clearance(altitude - below.altitude, below.cone_slope, dot(up_at(p, altitude), direction));
}

// The first distance, from `start` on, at which the ray comes within `spread` times that distance of the ground. No
// step is shorter than `least_step` times the distance. If `start` is a guess, and lies under the ground, the ray backs
// out.
float trace_terrain(vec3 origin, vec3 direction, float start, bool is_guess, float end, float spread,
                    float least_step) {
    const float MOST_STEPS = 400.0;
    float level = length(direction.xz);
    float t = start;
    vec2 last = vec2(start, 0.0);  // distance and gap at the previous step
    float gap = 1.0;
    bool backs_out = false;
    float count = 0.0;
    if (t < end) do {
            Clearance clearance = clearance_at(origin, direction, t);
            gap = clearance.height - spread * t;
            backs_out = backs_out || (count == 0.0 && is_guess && gap < 0.0);
            if (gap < 0.0 != backs_out) break;
            last = vec2(t, gap);
            float closing = max(clearance.cone_slope * level - clearance.climb + spread, 1e-3);
            // Steps lengthen with their count, so that a grazing ray always reaches its end.
            float least = (t + 20.0) * least_step * (1.0 + count * count * 1.2e-4);
            t += backs_out ? -least : clamp(gap / closing, least, 0.3 * t + 500.0);
        } while (++count < MOST_STEPS && t < end && t >= 0.0);
    return gap < 0.0 != backs_out ? mix(last.x, t, last.y / (last.y - gap)) : backs_out ? last.x : NEVER;
}

// A reflection's ray may start under a near bank, where the picture has no water. Ripples look there all the same, so
// it goes on to where it comes out, if that is soon.
float past_near_bank(vec3 origin, vec3 direction, float start) {
    const int STEPS = 12;
    const float FARTHEST = 0.6;  // of the way to the water
    float t = start;
    int step = 0;
    for (; step < STEPS && clearance_at(origin, direction, t).height < 0.0; ++step)
        t += start * FARTHEST / float(STEPS);
    return step < STEPS ? t : start;
}

// The stretch of a ray that is below the highest peaks and above the lowest ground.
vec2 terrain_span(float altitude, float mu) {
    vec2 peaks = sphere_crossings(altitude, mu, terrain_top);
    return vec2(max(peaks.x, 0.0), min(peaks.y, sphere_hit(altitude, mu, terrain_floor)));
}
