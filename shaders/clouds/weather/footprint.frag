// What the march reads of the weather, in one fetch and in metres:
// r: depth into a cloud's footprint, g: height of its top, b: depth into an anvil, a: rain from 0 to 1.
#include "clouds/weather/parameters.glsl"
#include "clouds/weather/excess.glsl"
#include "lib/filter.glsl"
#include "lib/math.glsl"

struct CloudLayer {
    float thickness;
};
uniform CloudLayer layer;
uniform vec2 downwind;
uniform sampler2D depth;
in vec2 uv;
layout(location = 0) out vec4 footprint;

// The usual height of each type, in proportion: stratus, stratocumulus, cumulus, congestus, cumulonimbus.
float usual_height(float type) { return exp2(4.4 * type); }

// An anvil spreads from each tower wide enough to reach the top, farther from a wider one, and farther downwind.
float anvil_depth(float texel_m, float cloud_m) {
    float outflow = 0.0;
#if ANVILS
    const int TAPS = 80;
    for (int i = 0; i < TAPS; ++i) {
        vec2 spread = spiral_point(i, TAPS);
        vec2 at = uv + (spread - 0.4 * downwind) * (1.0 / shape.cells);
        float tower = max(textureLod(depth, at, 2.0).r * texel_m / cloud_m - 0.05, 0.0);
        outflow += tower * tower * square(1.0 - dot(spread, spread)) / float(TAPS);
    }
#endif
    // The outflow falls off about exponentially, so its logarithm is like a distance.
    return cloud_m * min(0.2 * log(outflow / 6e-5 + 0.02), 0.9);
}

void main() {
    float size = float(textureSize(depth, 0).x);
    float texel_m = shape.map_size / size;
    float cloud_m = shape.map_size / shape.cells;
    vec3 map = textureLod(weather, uv, 0.0).rgb;
    vec3 growth = textureLod(pattern, uv, 0.0).rgb;

    // Blurring drops specks too small to be clouds, and rounds the crease along each footprint's middle.
    float sharp = sample_smooth(depth, uv, 0).r * texel_m;
    float blurred = sample_smooth(depth, uv, 2).r * texel_m;
    float into = mix(sharp, blurred, 0.25);

    // In a deck, the thickness follows the pattern, so that thin bright seams show between cells even at full cover.
    float body = smooth_ramp(-0.1 * cloud_m, 0.32 * cloud_m, blurred);
    float heaped = mix(0.16, 1.0, body * mix(0.25, 1.0, growth.b)) * mix(0.55, 1.0, growth.g);
    // A storm's core always reaches the tropopause.
    heaped = max(heaped, 1.2 * smooth_ramp(0.8, 0.95, map.g) * smooth_ramp(0.01 * cloud_m, 0.14 * cloud_m, blurred));
    float layered = mix(0.3, 0.95, smooth_ramp(-0.1, 1.0, cloud_excess(uv))) * mix(0.8, 1.0, growth.b);
    float height = mix(layered, heaped, smooth_ramp(0.2, 0.45, map.g)) * usual_height(map.g) / usual_height(shape.type);
    float top = layer.thickness * smooth_min(height, 0.92, 0.2);

    float rain = map.b * smooth_ramp(0.0, 0.14 * cloud_m, blurred - (1.0 - map.b) * 0.1 * cloud_m) *
                 smooth_ramp(0.25, 0.7, height);
    footprint = clamp(vec4(into, top, anvil_depth(texel_m, cloud_m), rain), -HALF_FLOAT_MAX, HALF_FLOAT_MAX);
}
