// From a smooth surface to density. Octaves of noise move the surface in and out, for as long as they are larger than
// a pixel: Worley billows where the cloud rises, and wisps where it evaporates (after Schneider 2015).
#include "clouds/shapes/medium.glsl"
#include "clouds/shapes/noise.glsl"

struct Surface {
    float depth;       // about how many metres inside; negative outside
    float extinction;  // well inside
    float torn;        // from crisp billows (0) to wisps (1)
    float relief;      // scales the octaves
    float edge;        // metres over which the density rises
    vec3 in_detail;    // its place in the detail noise
};

// How the detail noise lies in one layer or one placed cloud.
struct Detail {
    float tile;  // metres
    float per_tile;
    vec3 lap;
    float fraying;      // makes each octave deeper and more torn, so that from close by any edge is vapour
    float widest_edge;  // to which distance may blur it
    vec2 trusts;        // the share of the depth that is surely clear, by crisp cloud and among wisps
};

const int MOST_OCTAVES = 4;
const float OCTAVE_RATIO = 4.0;  // whole, so that every octave wraps with the first
// For billows and for wisps: the first octave's depth, in its tiles, and each later one's share of the one before.
const vec2 OCTAVE_DEPTHS = vec2(0.44, 0.7);
const vec2 OCTAVE_GAINS = vec2(0.3, 0.36);
// Each octave makes the next rougher in some places than in others, as turbulence does.
const float PATCHINESS = 3.0;
const float CALMEST = 0.2;
const float OCTAVE_REACH = 0.42;          // the farthest that an octave moves the surface, in its depths
const vec2 RESOLVED = vec2(0.12, 0.035);  // an octave fades in as a pixel shrinks between these shares of its tile
const float HALVING_BLUR = 0.25;          // in its tiles: a mean over so much halves an octave

// Where `shape` is the shape noise at `in_noise`. Its curl only hides the detail's tiles: water cloud ends in round
// tufts, and any more would comb it into fur.
vec3 detail_place(vec3 in_noise, vec3 origin, vec4 shape) {
    const float CURL = 0.08;
    return in_noise * DETAIL_REPEATS + origin + CURL * shape.bab;
}

float eroded_depth(Surface surface, Detail detail, float blur, int level) {
    float depth = surface.depth;
    float in_tiles = blur * detail.per_tile;
    float amplitude = surface.relief * detail.tile * mix(OCTAVE_DEPTHS.x, OCTAVE_DEPTHS.y, surface.torn);
    vec3 in_detail = surface.in_detail;
    vec3 lap = detail.lap;
    int octave = 0;
    bool matters;
    do {
        vec2 noise = detail_at(in_detail, lap);
        float shown =
            level == SOFT ? 1.0 / (1.0 + square(in_tiles / HALVING_BLUR)) : ramp(RESOLVED.x, RESOLVED.y, in_tiles);
        depth += amplitude * mix(noise.r, noise.g, surface.torn) * shown;
        in_detail = in_detail.yzx * OCTAVE_RATIO;
        lap = lap.yzx * OCTAVE_RATIO;
        in_tiles *= OCTAVE_RATIO;
        amplitude *= mix(OCTAVE_GAINS.x, OCTAVE_GAINS.y, surface.torn) *
                     max(1.0 + PATCHINESS * mix(noise.g, -noise.r, surface.torn), CALMEST) * (1.0 + detail.fraying);
        if (detail.fraying > 0.0) surface.torn = min(surface.torn + detail.fraying, 1.0);
        // Far from the surface, on either side, the rest can change nothing.
        matters = level == SOFT || abs(depth - 0.5 * surface.edge) < OCTAVE_REACH * amplitude + 0.5 * surface.edge;
    } while (++octave < MOST_OCTAVES && in_tiles < RESOLVED.x && matters);
    return depth;
}

// `clearance` and `stride` are the medium's bounds.
MediumSample erode(Surface surface, Detail detail, SamplePoint at, int level, float clearance, float stride) {
    const float EDGE_IN_PIXELS = 1.6;
    const float OUTWARD = 0.55;       // the share of that which lies outside, so that the surface seems to stay
    const float EDGE_MIDDLE = 0.4;    // of an edge: where half of its cloud lies outside
    const float WISP_OUTWARD = 0.17;  // likewise, of a wisp's edge
    const float WISP_BLUR = 0.3;      // in detail tiles
    const float FINEST_WISP = 0.14;   // as a blur, in strides
    const float BOUND_SLOPE = 1.5;
    const float EDGE_STRIDE = 0.25;   // in edges: a soft one needs no shorter step
    const float FADED_STRIDES = 3.0;  // and nor does a far one, whose detail has faded
    float trust = mix(detail.trusts.x, detail.trusts.y, surface.torn);
    if (level != FULL) {
        float rough = level == SOFT ? 0.0 : WISP_BLUR * surface.relief * surface.torn * detail.tile;
        float depth = level == SOFT ? eroded_depth(surface, detail, at.blur, SOFT) : surface.depth;
        float filled = saturate((depth - EDGE_MIDDLE * surface.edge) / (at.blur + surface.edge + rough) + 0.5);
        return medium_sample(surface.extinction * filled, max(clearance, -trust * surface.depth), stride);
    }
    stride = length(vec2(stride * mix(1.0, FADED_STRIDES, ramp(RESOLVED.y, RESOLVED.x, at.blur * detail.per_tile)),
                         EDGE_STRIDE * surface.edge));
    // Detail fades to its mean as it shrinks below a pixel, and the edge widens instead.
    float widening = max(min(EDGE_IN_PIXELS * at.blur, detail.widest_edge) - surface.edge, 0.0);
    surface.edge += widening;
    surface.depth += OUTWARD * widening + WISP_OUTWARD * surface.torn * surface.edge;
    // Rays would meet and miss by turns a wisp that is much finer than their steps.
    float blur = max(at.blur, FINEST_WISP * surface.torn * stride);
    // The bound is tighter than the noise's extremes, so those are cut off.
    float depth = min(eroded_depth(surface, detail, blur, level), -BOUND_SLOPE * clearance);
    return medium_sample(Body(surface.extinction, depth, surface.edge, 0.0), max(clearance, -trust * depth), stride);
}
