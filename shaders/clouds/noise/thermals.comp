// Generates the thermals that towers are stacked from, which tile: one rounded body in each cell of a lattice, with a
// size and an age of its own. A young one is a ball, and an old one has stalled and spread.
// In:  the direction that is up.
// Out: r: 0.5 + half of how deep a point is in the nearest, in cells. g: 0 where it climbs, and 1 where it has stalled.
#include "lib/noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rg16) writeonly uniform image3D noise;
uniform vec3 up;

const float CELLS = 9.0;
const vec2 RADII = vec2(0.36, 0.72);  // in cells
const float JITTER = 0.8;
const float OLDEST_FLATTENING = 0.45;
const float UNDERSIDE_FLATTENING = 0.25;
const float MERGING = 0.03;          // in cells: the rounding of the cleft between two
const float BLENDING = 0.06;         // and the depth over which one's age gives way to the other's
const float NEUTRAL_DEPTH = 0.02;    // which neither swells nor shrinks a tower
const float DEPTH_SCALE = 0.5;       // into the texture's range
const float UNDERSIDE_STALL = 0.45;  // added to the age at a thermal's foot, and taken from it at its crown

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 p = (vec3(texel) + 0.5) / vec3(imageSize(noise)) * CELLS;
    float deepest = -1.0;
    vec2 stall = vec2(0.0);  // a weighted sum, and its weight
    for (int i = 0; i < 27; ++i) {
        vec3 cell = floor(p) + vec3(i % 3, i / 3 % 3, i / 9) - 1.0;
        vec3 offset = p - cell - 0.5 - JITTER * (lattice_hash(cell, CELLS, 41) - 0.5);
        vec2 random = lattice_hash(cell, CELLS, 42).xy;
        float radius = mix(RADII.x, RADII.y, random.x);
        float age = square(random.y);
        float rise = dot(offset, up);
        offset += up * rise * (OLDEST_FLATTENING * age + (rise < 0.0 ? UNDERSIDE_FLATTENING : 0.0));
        // Added to a plane's depth, a parabola gives a sphere.
        float depth = (radius * radius - dot(offset, offset)) / (2.0 * radius);
        deepest = smooth_max(deepest, depth, MERGING);
        stall += exp(depth / BLENDING) * vec2(age - UNDERSIDE_STALL * rise / radius, 1.0);
    }
    imageStore(noise, texel, vec4(0.5 + DEPTH_SCALE * (deepest - NEUTRAL_DEPTH), stall.x / stall.y, 0.0, 0.0));
}
