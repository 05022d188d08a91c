// A ray's flight through the fog, in steps short enough that the medium is about even in each.
#include "fog/volumes.glsl"
#include "lib/random.glsl"

uniform int volume_count;

const int MOST_CROSSED = 8;  // volumes, on one flight
const float OPAQUE_DEPTH = 12.0;

struct Flight {
    float t;
    float optical_depth;
    FogMedium medium;  // where it ended
    bool is_grounded;
};

float floor_under(vec3 p) { return max(terrain_shade(p, 0.0).y, water.enabled ? water.level : 0.0); }

// How far a step may go through the height fog. Above it, it goes on to its top.
float height_fog_stride(float altitude, float mu, float t) {
    const float STEPS_PER_BANK = 8.0;
    const float GROWTH = 0.08;
    const float SCALE_HEIGHTS = 0.5;
    float ceiling = fog_ceiling() + 2.0 * fog_scale_height();
    float slack = 0.01 + 1e-5 * t;  // in altitude, so that rounding cannot hold a ray at a level
    if (altitude > ceiling + slack) return min(distance_to_altitude(altitude, mu, ceiling), 1e3 + 4.0 * t);
    float even_for = max(fog.base_height - LOUDEST_NOISE * lift_scale() - altitude, 0.0);
    float rise = max(even_for, SCALE_HEIGHTS * fog_scale_height()) + slack;
    float in_noise = fog.noise > 0.0 ? fog.noise_size / STEPS_PER_BANK : 1e3;
    return min(in_noise + GROWTH * t, rise / (abs(mu) + 1e-3));
}

// It ends at `limit`, or at the optical depth `wanted`; or, if it `lands`, on the ground.
Flight fly(vec3 origin, vec3 direction, float limit, float wanted, bool lands) {
    const int MOST_STEPS = 200;
    const float STEPS_PER_VOLUME = 12.0;
    int crossed[MOST_CROSSED];
    vec2 chords[MOST_CROSSED];
    int count = 0;
#if VOLUMES
    for (int i = 0; i < volume_count && count < MOST_CROSSED; ++i) {
        crossed[count] = i;
        chords[count] = solid_crossings(solid_of(fog_volume_at(i)), origin, direction);
        if (chords[count].y > max(chords[count].x, 0.0) && chords[count].x < limit) ++count;
    }
#endif
    Flight flight = Flight(0.0, 0.0, NO_FOG, false);
    float altitude = altitude_of(origin);
    // The ground's map is coarse, so a flight that starts under it takes it to be lower.
    float sunk = min(altitude - floor_under(origin) - 0.01, 0.0);
    float clearance = altitude - floor_under(origin) - sunk;
    float jitter = random3().x;
    for (int step = 0; step < MOST_STEPS && flight.t < limit && flight.optical_depth < wanted; ++step) {
        float mu = dot(up_at(origin + direction * flight.t, altitude), direction);
        float stride = height_fog_stride(altitude, mu, flight.t);
        for (int i = 0; i < count; ++i) {
            float within = (chords[i].y - chords[i].x) / STEPS_PER_VOLUME;
            if (flight.t < chords[i].y) stride = min(stride, max(chords[i].x - flight.t, within));
        }
        float to = min(flight.t + stride + 1e-5 * flight.t, limit);
        vec3 end = origin + direction * to;
        float clearance_there = altitude_of(end) - floor_under(end) - sunk;
        if (lands && clearance_there < 0.0) {
            limit = to = mix(flight.t, to, clearance / (clearance - clearance_there));
            flight.is_grounded = true;
        }
        Segment segment = Segment(origin, direction, flight.t, to, vec2(altitude, altitude_of(origin + direction * to)),
                                  mix(flight.t, to, jitter), 0.0);
        flight.medium = fog_medium(segment, vec3(0.0));
#if VOLUMES
        for (int i = 0; i < count; ++i)
            flight.medium = apply_volume(flight.medium, fog_volume_at(crossed[i]), segment, direction);
#endif
        float added = flight.medium.extinction * (to - flight.t);
        float share = min((wanted - flight.optical_depth) / (added + 1e-30), 1.0);
        flight.t = share < 1.0 ? mix(flight.t, to, share) : to;
        flight.optical_depth = min(flight.optical_depth + added, wanted);
        flight.is_grounded = flight.is_grounded && share == 1.0;
        altitude = segment.altitudes.y;
        clearance = clearance_there;
    }
    return flight;
}

float fog_transmittance(vec3 origin, vec3 direction, float limit) {
    return exp(-fly(origin, direction, limit, OPAQUE_DEPTH, false).optical_depth);
}
