// What the land does to a layer. Air that is driven up a slope cools, and its cloud thickens and hangs lower; over a
// peak the whole layer rides up, and caps it; and where the air sinks again it warms, and the cloud thins away.
// In:  the terrain, the wind, and the layer.
// Out: r: metres by which its outlines swell. g: metres by which it is lifted. b: from -1 in the lee to 1 where it
// banks.
#include "clouds/weather/parameters.glsl"
#include "terrain/whole_map.glsl"

uniform vec2 wind_way;
uniform float base;
uniform float coverage;
uniform float upslope;
in vec2 uv;
layout(location = 0) out vec4 result;

// The air feels the ground's mean over about this far.
const float FELT_M = 650.0;

float felt_ground(vec2 place, float radius, int taps) {
    float sum = 0.0;
    for (int i = 0; i < taps; ++i) sum += ground_at(place + radius * spiral_point(i, taps)).altitude;
    return sum / float(taps);
}

void main() {
    // All by eye.
    const vec2 BELOW_BASE_M = vec2(1100.0, 150.0);  // where ground begins to stir the layer, and does so fully
    const vec2 RISES_M = vec2(20.0, 320.0);         // to the ground ahead, for no bank and for a whole one
    const vec2 PROMINENCES_M = vec2(120.0, 420.0);  // likewise for a cap
    const vec2 FALLS_M = vec2(40.0, 330.0);         // and from the ground behind, for the lee
    const float LEE_SLOPE = 0.06;                   // the air comes back to its level at this
    const vec2 COVERS = vec2(-2.6, 1.3);            // of the lee and of a bank, in the pattern's deviations
    const int ALONG = 5;
    vec2 place = texel_place(uv).xy;
    float here = felt_ground(place, FELT_M, 16);
    float ahead = here;
    float behind = here;
    for (int i = 1; i <= ALONG; ++i) {
        float run = FELT_M * float(i);
        ahead = max(ahead, felt_ground(place + wind_way * run, FELT_M, 5) - 2.0 * LEE_SLOPE * run);
        behind = max(behind, felt_ground(place - wind_way * run * 1.4, FELT_M, 5) - LEE_SLOPE * run * 1.4);
    }
    float stirred = upslope * smooth_ramp(BELOW_BASE_M.x, BELOW_BASE_M.y, base - max(ahead, behind));
    float bank = smooth_ramp(RISES_M.x, RISES_M.y, ahead - here);
    float cap = smooth_ramp(PROMINENCES_M.x, PROMINENCES_M.y, here - felt_ground(place, 5.0 * FELT_M, 16));
    // A higher slope ahead makes a bank even in the lee of a lower one.
    float lee = smooth_ramp(FALLS_M.x, FALLS_M.y, behind - 0.5 * (here + ahead));
    float effect = stirred * mix(max(bank, cap), -1.0, lee);

    float usual = lift_of(coverage);
    float swell = effect > 0.0 ? effect * max(COVERS.y - usual, 0.0) : effect * max(usual - COVERS.x, 0.0);
    float lift =
        upslope * UPSLOPE_RIDING * smooth_max(here - base, 0.0, 400.0) - UPSLOPE_SAG_M * stirred * bank * (1.0 - lee);
    result = vec4(swell * shape.map_size / (shape.cells * PATTERN_SLOPE), lift, effect, 0.0);
}
