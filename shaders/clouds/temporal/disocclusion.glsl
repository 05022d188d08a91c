// Disocclusion: a surface that has moved aside uncovers pixels whose history is of something else. Two pixels are taken
// to see the same surface if their distances differ by less than this share.
const float DISOCCLUSION_THRESHOLD = 0.2;

vec4 depth_mismatch(vec4 distances, float own) { return abs(distances - own) / max(distances, own); }

// A lookup that will not blend across a depth break: `uv` itself where all four texels match `own`, or else the centre
// of the best of them (Jansen and Bavoil 2011). `found` is whether any matches.
vec2 matching_uv(sampler2D distances, vec2 size, vec2 uv, float own, out bool found) {
    vec2 corner = floor(uv * size - 0.5) + 1.0;
    vec4 mismatch = depth_mismatch(textureGather(distances, corner / size), own);
    float best = min(min(mismatch.x, mismatch.y), min(mismatch.z, mismatch.w));
    float worst = max(max(mismatch.x, mismatch.y), max(mismatch.z, mismatch.w));
    found = best < DISOCCLUSION_THRESHOLD;

    // Among those that match, the nearest. The order is textureGather's.
    vec2 f = uv * size - corner;
    vec4 cost = max(mismatch, DISOCCLUSION_THRESHOLD) -
                1e-2 * (f.x * vec4(-1.0, 1.0, 1.0, -1.0) + f.y * vec4(1.0, 1.0, -1.0, -1.0));
    float least = min(min(cost.x, cost.y), min(cost.z, cost.w));
    vec2 side = vec2(cost.y == least || cost.z == least ? 0.5 : -0.5, cost.x == least || cost.y == least ? 0.5 : -0.5);
    return worst < DISOCCLUSION_THRESHOLD ? uv : (corner + side) / size;
}
