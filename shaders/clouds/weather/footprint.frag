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
    float layered = mix(0.3, 0.95, smooth_ramp(-0.1, 1.0, cloud_excess(uv))) * mix(0.8, 1.0, growth.b);
    float height = mix(layered, heaped, smooth_ramp(0.2, 0.45, map.g)) * usual_height(map.g) / usual_height(shape.type);
    float top = layer.thickness * smooth_min(height, 0.92, 0.2);

    // An anvil spreads round the largest towers, and farther downwind.
    vec2 upwind = uv - downwind * (0.3 / shape.cells);
    float tower = max(sample_smooth(depth, upwind, 3).r * texel_m, blurred);
    float spread = mix(-2.0, 0.22, smooth_ramp(0.7, 0.95, map.g)) * mix(0.0, 1.0, sqrt(growth.b));
    float anvil = map.g > 0.7 ? tower + cloud_m * spread : -2.0 * cloud_m;

    float rain = map.b * smooth_ramp(0.0, 0.22 * cloud_m, blurred - (1.0 - map.b) * 0.1 * cloud_m) * smooth_ramp(0.25, 0.7, height);
    footprint = clamp(vec4(into, top, anvil, rain), -HALF_FLOAT_MAX, HALF_FLOAT_MAX);
}
