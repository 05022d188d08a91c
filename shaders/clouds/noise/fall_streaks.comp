// Generates cirrus trails. Ice forms in small heads and falls into slower air, which draws it out into a hook and then
// a long tail (Heymsfield 1975). This follows some thousands of strands of it, with the wind along x.
// In:  `counts`, cleared to zero.
// Out: in the lower half of `counts`, the sum of the weights of the strands that pass each texel. In the upper half,
//      the same times how far each has fallen.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(r32ui) uniform uimage2D counts;

// A head is made of tufts, a tuft of bundles, and a bundle of strands. An invocation draws one piece of a strand.
const ivec3 MEMBERS = ivec3(9.0, 9.0, 9.0);
const int PIECES = 32;
const int POINTS = 6;
const vec2 LENGTHS = vec2(0.1, 0.5);  // in maps; the rest is in a trail's length
const vec3 SPREADS = vec3(0.17, 0.045, 0.008);
const vec3 UNEVENNESS = vec3(2.4, 2.4, 1.0);  // of their weights
const vec3 SORTING = vec3(0.9, 0.4, 0.15);    // crystals of each size fall their own way
const vec2 HOOKS = vec2(0.03, 0.55);
const float SLANT = 0.8;
const vec3 EDDY_CELLS = vec3(2.0, 8.0, 30.0);
const vec3 EDDY_SIZES = vec3(0.05, 0.009, 0.0024);
const float DIFFUSION = 0.06;
const vec2 STIRRING = vec2(1.65, 0.35);  // of the small eddies: the head is convective, and the air below it calm
const float EDDY_DRIFT = 0.2;            // how far the eddies differ from the head to the tail
const vec2 ELONGATION = vec2(1.5, 0.8);  // of a head, along the wind and across it
const float FAINTEST_HEAD = 0.15;
const float SMALL_SIZE = 0.3;  // the share of the longest trail below which a shorter one is not much fainter
const vec3 BURSTS = vec3(14.0, 7.0, 2.2);  // their cells across a head and along a trail, and their strength
const float GROWN_AT = 0.4;
const float UNIT_WEIGHT = 256.0;
const float LATTICE = 64.0;  // cells of noise, more than any trail crosses

struct Strand {
    vec2 head;
    float size;
    mat2 turn;
    vec2 start;  // from the head
    vec2 reach;  // along the wind and across it
    vec2 stray;
    float weight;
    int seed;
};

vec2 scatter(vec3 random) { return (random.xy - 0.5) * (1.0 + 2.0 * square(random.z)); }

Strand strand_of(int index) {
    ivec3 family = index / ivec3(MEMBERS.y * MEMBERS.z, MEMBERS.z, 1);
    int head = family.x / MEMBERS.x;
    vec3 place = hash3(ivec3(head, 0, 60));
    vec3 form = hash3(ivec3(head, 1, 60));
    float slant = SLANT * (form.x - 0.5);
    Strand strand = Strand(
        place.xy, mix(LENGTHS.x, LENGTHS.y, square(place.z)), mat2(cos(slant), sin(slant), -sin(slant), cos(slant)),
        vec2(0.0), vec2(1.0, mix(HOOKS.x, HOOKS.y, square(form.y))), vec2(0.0), FAINTEST_HEAD + square(form.z), head);
    for (int i = 0; i < 3; ++i) {
        vec3 random = hash3(ivec3(family[i], 2 + i, 61));
        strand.start += SPREADS[i] * scatter(hash3(ivec3(family[i], 2 + i, 60))) * ELONGATION;
        strand.weight *= exp(UNEVENNESS[i] * (random.x - 0.5));
        strand.reach *= exp(SORTING[i] * (random.y - 0.7) * vec2(1.0, 0.5));
    }
    strand.stray = scatter(hash3(ivec3(index, 5, 60)));
    return strand;
}

// `fallen` runs from 0 at the head to 1.
vec2 point_on(Strand strand, float fallen) {
    vec2 p = strand.start + strand.reach * vec2(fallen * fallen, fallen) + DIFFUSION * square(fallen) * strand.stray;
    for (int i = 0; i < 3; ++i) {
        float stirring = i == 0 ? 1.0 : mix(STIRRING.y, STIRRING.x, square(square(1.0 - fallen)));
        vec2 in_eddies = (p / ELONGATION + EDDY_DRIFT * fallen) * (EDDY_CELLS[i] / LATTICE);
        p += EDDY_SIZES[i] * stirring * curl(in_eddies, LATTICE, strand.seed + i);
    }
    return strand.head + strand.turn * p * strand.size;
}

void main() {
    int side = imageSize(counts).x;
    int index = int(gl_GlobalInvocationID.x) + side * int(gl_GlobalInvocationID.y);
    Strand strand = strand_of(index / PIECES);
    vec2 fallen = (float(index % PIECES) + vec2(0.0, 1.0)) / float(PIECES);
    vec2 from = point_on(strand, fallen.x);
    vec2 to = point_on(strand, fallen.y);
    // A head sheds its ice in bursts, which dry as they fall.
    vec2 in_bursts = (BURSTS.x * strand.start + vec2(BURSTS.y * fallen.x, 0.0)) / LATTICE;
    float weight = UNIT_WEIGHT * strand.weight * exp(BURSTS.z * perlin(in_bursts, LATTICE, strand.seed)) *
                   square(strand.size / LENGTHS.y + SMALL_SIZE) * smooth_ramp(0.0, GROWN_AT, fallen.y) *
                   (1.0 - fallen.x);
    for (int i = 0; i < POINTS; ++i) {
        vec3 random = hash3(ivec3(index, i, 62));
        float along = (float(i) + fract(strand.stray.x * 64.0)) / float(POINTS);
        ivec2 texel = ivec2(floor(mix(from, to, along) * float(side) + random.xy - 0.5)) & (side - 1);
        imageAtomicAdd(counts, texel, uint(weight));
        imageAtomicAdd(counts, texel + ivec2(0, side), uint(weight * fallen.y));
    }
}
