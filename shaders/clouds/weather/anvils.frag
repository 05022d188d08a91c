// Spreads an anvil from each storm tower that is wide enough to reach the top. It spreads farther from a wider one, and
// farther downwind. Its clock runs late, so it outlives its tower.
// In:  the weather map, the pattern and the clock.
// Out: r: metres into an anvil.
#include "clouds/weather/life.glsl"

in vec2 uv;
layout(location = 0) out vec4 result;

const int TAPS = 64;
// In clouds' widths.
const float BLOWN = 0.4;
const float LEAST_TOWER = 0.015;
const float WIDEST_TOWER = 0.4;
const float FALL_OFF = 0.2;
const float DEEPEST = 0.9;
const float OUTFLOW_AT_RIM = 5e-5;
const float FLOOR = 0.02;  // of that, which bounds the logarithm

void main() {
    float outflow = 0.0;
    for (int i = 0; i < TAPS; ++i) {
        vec2 spread = spiral_point(i, TAPS);
        vec2 at = uv + (spread - BLOWN * downwind) / shape.cells;
        Generations alive = generations_at(anvil_clock, textureLod(character, at, 0.0).g, 0);
        float excess = dot(parts_of(alive, at, 0), vec2(1.0)) + lift_of(textureLod(weather, at, 0.0).r);
        float tower = clamp(excess / PATTERN_SLOPE - LEAST_TOWER, 0.0, WIDEST_TOWER);
        outflow += square(tower * (1.0 - dot(spread, spread))) / float(TAPS);
    }
    // The outflow falls off about exponentially, so its logarithm is like a distance.
    result = vec4(shape.map_size / shape.cells * min(FALL_OFF * log(outflow / OUTFLOW_AT_RIM + FLOOR), DEEPEST));
}
