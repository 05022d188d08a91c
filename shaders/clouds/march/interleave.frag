// Joins the lit points of a stratum's placed clouds to those of its layers. The two are marched apart, so that neither
// pays for the other at each step.
// In:  both lists, and both marches' totals.
// Out: one list, in order, in which each point has what the nearer ones leave it; its totals; and the mask.
#include "clouds/march/lit_points.glsl"

uniform sampler2D apart_totals_texels;
uniform sampler2D other_totals_texels;

layout(location = 0) out vec4 totals;

const int BOTH = 2 * MOST_LIT_POINTS;
LitPoint points[BOTH];
int count = 0;

void merge_by_distance(ivec2 counts) {
    const float ROUNDING = 0.003;  // of shares in half floats
    ivec2 next = ivec2(0);
    vec2 left = vec2(1.0);  // each list's transmittance
    while (next != counts) {
        ivec2 at = min(next, MOST_LIT_POINTS - 1);
        LitPoint apart = lit_point(at.x, true);
        LitPoint other = lit_point(at.y, false);
        bool takes_apart = next.y == counts.y || (next.x < counts.x && apart.t < other.t);
        LitPoint point = takes_apart ? apart : other;
        ivec2 taken = ivec2(takes_apart, !takes_apart);
        next += taken;
        left = max(left - point.share * vec2(taken), 0.0);
        float shown = takes_apart ? left.y : left.x;
        point.share *= shown;
        // A march that stopped there stands for opaque cloud.
        if (shown > SPENT + ROUNDING)
            points[count++] = point;
        else
            points[count - 1].share += point.share;
    }
}

// Its share goes to the nearer of its neighbours.
void drop_faintest() {
    int faintest = 0;
    for (int i = 1; i < count; ++i) faintest = points[i].share < points[faintest].share ? i : faintest;
    int before = max(faintest - 1, 0);
    int after = min(faintest + 1, count - 1);
    bool goes_back =
        after == faintest || (before != faintest && 2.0 * points[faintest].t < points[before].t + points[after].t);
    points[goes_back ? before : after].share += points[faintest].share;
    for (int i = faintest; i < count - 1; ++i) points[i] = points[i + 1];
    --count;
}

void main() {
    vec3 apart = texel_at(apart_totals_texels, ivec2(gl_FragCoord.xy)).rgb;
    vec3 other = texel_at(other_totals_texels, ivec2(gl_FragCoord.xy)).rgb;
    merge_by_distance(apart.r > 0.0 ? ivec2(apart.r, other.r) : ivec2(0));
    while (count > MOST_LIT_POINTS) drop_faintest();
    for (int i = 0; i < count; ++i) store_point(i, points[i], false);
    totals = vec4(max(float(count), other.r), mix(apart.g, 1.0, other.g), apart.b + other.b, 0.0);
    gl_FragDepth = float(totals.r > 0.0 || COUNTS_STEPS == 1);
}
