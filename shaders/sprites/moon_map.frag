// Generates the moon's near side, as the Earth sees it. The seas and the great rayed craters are about where the real
// ones are. All other craters are made up.
// In:  nothing.
// Out: r: the albedo, as a share of the mean. gba: the ground's slope.
#include "lib/noise.glsl"

in vec2 uv;
layout(location = 0) out vec4 map;

// East longitude, north latitude and radius, in degrees.
const int SEAS = 17;
const vec3 SEA_PLACES[SEAS] =
    vec3[](vec3(-16, 34, 17), vec3(18, 27, 11), vec3(30, 9, 12), vec3(59, 17, 8), vec3(51, -6, 10), vec3(35, -15, 6),
           vec3(-16, -21, 10), vec3(-39, -24, 6), vec3(-56, 22, 17), vec3(-47, 3, 14), vec3(-24, -9, 8),
           vec3(-30, 8, 9), vec3(4, 13, 5), vec3(-50, 44, 8), vec3(-18, 59, 4), vec3(2, 57, 4), vec3(24, 56, 4));
const int RAYED = 4;
const vec3 RAYED_PLACES[RAYED] = vec3[](vec3(-11, -43, 1.6), vec3(-20, 10, 1.5), vec3(-38, 8, 0.7), vec3(-47, 24, 0.7));
const vec2 ALBEDOS = vec2(0.62, 1.14);  // of seas and highlands

vec3 place_of(vec3 feature) {
    vec2 angles = radians(feature.xy);
    return vec3(sin(angles.x) * cos(angles.y), sin(angles.y), cos(angles.x) * cos(angles.y));
}

// With mean 0.
float roughness(vec3 p, float cells, int seed) {
    float sum = 0.0;
    for (int i = 0; i < 4; ++i) sum += perlin(0.25 * p + 0.5, cells * float(1 << i), seed + i) * exp2(-0.7 * float(i));
    return sum;
}

float sea_share(vec3 p) {
    const float RAGGED = 0.1;
    const float SHORE = 0.035;
    const float MERGING = 0.07;
    float inside = -1.0;
    for (int i = 0; i < SEAS; ++i)
        inside = smooth_max(inside, radians(SEA_PLACES[i].z) - distance(p, place_of(SEA_PLACES[i])), MERGING);
    return smooth_ramp(-SHORE, SHORE, inside + RAGGED * roughness(p, 20.0, 1));
}

// A bowl with a raised rim. xyz: its slope, w: how much brighter its fresh rim is.
vec4 crater(vec3 from_centre, float radius) {
    const float RIM_WIDTH = 0.55;
    const float RIM_SLOPE = 0.45;
    float r = length(from_centre) / radius;
    float slope = r < 1.0 ? r * r * r * ramp(1.0, 0.9, r) : -RIM_SLOPE * square(ramp(1.0 + RIM_WIDTH, 1.0, r));
    return vec4(from_centre / (r * radius + 1e-9) * slope, exp(-square(2.5 * (r - 0.8))));
}

vec4 craters(vec3 p, float sea) {
    const int SIZES = 5;
    const float FEWEST_CELLS = 6.0;
    const vec2 CROWDING = vec2(0.95, 0.08);  // on highlands and seas
    const float STEEPEST = 0.42;
    const float FRESHEST = 0.45;
    vec4 sum = vec4(0.0);
    for (int size = 0; size < SIZES; ++size) {
        vec3 at = p * FEWEST_CELLS * pow(1.9, float(size));
        for (int i = 0; i < 8; ++i) {
            ivec3 cell = ivec3(floor(at - 0.5)) + ivec3(i & 1, (i >> 1) & 1, i >> 2);
            vec3 chance = hash3(cell + 131 * size + 500);
            vec3 from_centre = at - vec3(cell) - 0.2 - 0.6 * hash3(cell + 131 * size);
            from_centre -= p * (0.6 * dot(from_centre, p));
            float there = ramp(0.0, 0.15, mix(CROWDING.x, CROWDING.y + 0.03 * float(size), sea) - chance.x);
            float within_reach = ramp(0.7, 0.55, max_of(abs(at - vec3(cell) - 0.2 - 0.6 * hash3(cell + 131 * size))));
            sum += there * within_reach * crater(from_centre, mix(0.16, 0.36, chance.y)) *
                   vec4(vec3(STEEPEST * mix(0.35, 1.0, chance.z)),
                        FRESHEST * pow(chance.z, 6.0) * float(size) / float(SIZES));
        }
    }
    return sum;
}

// The same, for the craters whose ejecta streak across the face.
vec4 rayed_craters(vec3 p) {
    const float RAY_LENGTH = 14.0;  // in radii
    vec4 sum = vec4(0.0);
    for (int i = 0; i < RAYED; ++i) {
        vec3 from_centre = p - place_of(RAYED_PLACES[i]);
        float radius = radians(RAYED_PLACES[i].z);
        float r = length(from_centre) / radius;
        float streaks = saturate(2.5 * perlin(0.25 * from_centre / (r * radius + 1e-9) + 0.5, 28.0, 40 + i));
        sum += vec4(0.4 * crater(from_centre, radius).xyz, 0.45 * exp(-r / 2.5) + 0.4 * streaks * exp(-r / RAY_LENGTH));
    }
    return sum;
}

void main() {
    const float MOTTLING = 0.16;
    const float HILLS = 0.07;
    vec2 place = uv * 2.0 - 1.0;
    vec3 p = normalize(vec3(place, safe_sqrt(1.0 - dot(place, place))));
    float sea = sea_share(p);
    vec4 marks = craters(p, sea) + rayed_craters(p);
    vec3 slope = marks.xyz + HILLS * (1.1 - sea) * vec3(roughness(p, 90.0, 10), roughness(p, 90.0, 20), 0.0);
    map = vec4(mix(ALBEDOS.y, ALBEDOS.x, sea) * (1.0 + MOTTLING * roughness(p, 32.0, 30)) + marks.w,
               slope - p * dot(slope, p));
}
