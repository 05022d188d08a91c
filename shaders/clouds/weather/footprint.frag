// The outlines and heights of a layer's clouds at this moment of their lives: all that the media read of the weather,
// in one fetch.
// In:  the weather map, the pattern, the character map, the anvils and the clocks.
// Out: r: metres into a cloud's footprint. g: the height of its top. a: rain, from 0 to 1. b: decay, from 0 in a rising
//      cloud to 1 in a dying one; or, in a storm, metres into an anvil.
#include "clouds/weather/life.glsl"
#include "lib/filter.glsl"

uniform sampler2D anvils;
in vec2 uv;
layout(location = 0) out vec4 result;

// From these values of the type up.
const float HEAP_TYPES = 0.45;
const float TOWER_TYPES = 0.7;

// The usual height of each type, in proportion: stratus, stratocumulus, cumulus, congestus, cumulonimbus.
float usual_height(float type) {
    const float DOUBLINGS = 4.4;
    return exp2(DOUBLINGS * type);
}

// A painted edge may be a cliff, which no ray could skip toward. So the lift grows no faster than a blurred map's does.
float gentle_lift(float coverage) {
    const float BLUR = 2.0;   // texels
    const float SLACK = 1.5;  // deviations
    float mean = 0.0;
    for (int i = 0; i < 4; ++i)
        mean +=
            0.25 *
            textureLod(weather, uv + (vec2(i & 1, i >> 1) * 2.0 - 1.0) * BLUR / vec2(textureSize(weather, 0)), 0.0).r;
    float blurred = lift_of(mean);
    return clamp(lift_of(coverage), blurred - SLACK, blurred + SLACK);
}

// Trades some of the pattern's variance for that of two bent sine waves. Returns what is left of it, and what they add.
vec2 rows(vec4 place) {
    const vec2 MOST_SHARES = vec2(0.4, 0.35);
    const vec2 BENDS = vec2(2.2, 7.0);  // in waves
    // Waves come in packets.
    vec2 shares = MOST_SHARES * vec2(streets, waves * smooth_ramp(0.1, 0.7, place.g));
    vec2 phases = vec2(dot(street_numbers, uv), dot(wave_numbers, uv)) + BENDS * place.a;
    return vec2(sqrt(1.0 - shares.x - shares.y), dot(sqrt(2.0 * shares), sin(2.0 * PI * phases)));
}

// A cloud decays as its generation passes, and on its lee side.
float decay_of(Generations alive, vec2 parts, float bias) {
    const float LEE_PROBE = 0.08;                // in clouds
    const vec3 WEIGHTS = vec3(0.55, 0.7, 0.45);  // of age, place and lee
    vec2 claims = max(parts, 0.0) * max(parts, 0.0) + 0.05 * alive.weights * alive.weights;
    float age = alive.fraction - claims.y / (claims.x + claims.y);
    float lee = dot(parts_of(alive, uv - downwind * (LEE_PROBE / shape.cells), 0) - parts, vec2(1.0));
    return saturate(0.45 + dot(WEIGHTS, vec3(2.0 * age, bias - 0.5, lee)));
}

// As a share of the layer's thickness. `body` is how wide the cloud is, in clouds, and `excess` is in deviations.
float height_of(float type, float body, float excess, vec4 place, float headroom) {
    const vec3 REGIONS =
        vec3(0.5, 0.28, 0.68);  // where the air begins to be stable, and is most so; and what is left of a heap there
    float vigour = place.r;
    const vec2 NARROW_TO_WIDE = vec2(-0.1, 0.3);
    const vec2 FLAT_TO_HEAPED = vec2(0.2, 0.45);
    const vec2 STORMY = vec2(0.8, 0.95);
    const vec2 STORM_CORE = vec2(0.0, 0.17);
    const float LOWEST_HEAP = 0.14;
    const float LEAST_VIGOUR = 0.25;
    const float TURRETS = 0.1;  // for each deviation
    const float THINNEST_DECK = 0.36;
    float heaped =
        mix(LOWEST_HEAP, 0.85, smooth_ramp(NARROW_TO_WIDE.x, NARROW_TO_WIDE.y, body) * mix(LEAST_VIGOUR, 1.0, vigour)) *
        (1.0 + TURRETS * clamp(excess, -2.0, 3.0));
    heaped *= mix(1.0, REGIONS.z, smooth_ramp(REGIONS.x, REGIONS.y, place.a));
    // A storm's core always reaches the tropopause.
    heaped = max(heaped, 1.2 * smooth_ramp(STORMY.x, STORMY.y, type) * smooth_ramp(STORM_CORE.x, STORM_CORE.y, body));
    // In a deck, the thickness follows the pattern, so that thin bright seams show between cells even at full cover.
    float layered = mix(THINNEST_DECK, 0.95, smooth_ramp(-0.1, 1.0, headroom)) * mix(0.8, 1.0, vigour);
    return mix(layered, heaped, smooth_ramp(FLAT_TO_HEAPED.x, FLAT_TO_HEAPED.y, type)) * usual_height(type) /
           usual_height(shape.type);
}

// The pattern's highest value round here, in deviations, less a little for its distance.
float peak_nearby(Generations alive) {
    const int TAPS = 14;
    const float RADIUS = 0.2;  // in clouds
    const float FALL_OFF = 0.7;
    const float SOFTNESS = 0.15;
    float sum = 0.0;
    for (int i = 0; i < (shape.type > TOWER_TYPES ? TAPS : 0); ++i) {
        vec2 spread = spiral_point(i, TAPS);
        float value = dot(parts_of(alive, uv + spread * (RADIUS / shape.cells), 0), vec2(1.0));
        sum += exp((value - FALL_OFF * square(dot(spread, spread))) / SOFTNESS);
    }
    return SOFTNESS * log(sum + 1e-30);
}

void main() {
    const vec2 SLENDERNESS = vec2(2.1, 4.5);  // a tower's greatest height over its radius: congestus, and storms
    const float LOWEST_TOWER = 0.12;          // in thicknesses
    const float REGIONAL_DECAY = 1.3;         // heaps in stable air are more worn
    const float HIGHEST = 0.94;
    const float CLOSED_HEIGHT = 0.35;  // at least, where the cover is whole
    const float RAINING_BODY = 0.12;   // in clouds
    const vec2 RAINING_HEIGHTS = vec2(0.25, 0.7);
    const float THERMALS_IN_BODY = 0.35;
    float cloud_m = shape.map_size / shape.cells;
    vec3 map = textureLod(weather, uv, 0.0).rgb;
    vec4 place = textureLod(character, uv, 0.0);
    Generations alive = generations_at(cloud_clock, place.g, 0);
    vec2 parts = parts_of(alive, uv, 0);
    vec2 lined_up = rows(place);
    // A closed layer is alike in all regions, or it would open.
    place.a = mix(place.a, 0.5, smooth_ramp(0.7, 1.0, map.r));
    float whole = (parts.x + parts.y) * lined_up.x + lined_up.y;
    float thermals = dot(parts_of(generations_at(thermal_clock, place.b, 1), uv, 1), vec2(lined_up.x));
    float lift = gentle_lift(map.r);

    float body = (whole + THERMALS_IN_BODY * thermals + lift) / PATTERN_SLOPE;
    float height = height_of(map.g, body, 2.0 * thermals, place, map.r - rank(-whole - thermals));
    height = mix(height, mix(CLOSED_HEIGHT, 1.0, min(height, 1.0)), smooth_ramp(0.9, 1.0, map.r));
    float rain = map.b * smooth_ramp(0.0, RAINING_BODY, body - (1.0 - map.b) * RAINING_BODY) *
                 smooth_ramp(RAINING_HEIGHTS.x, RAINING_HEIGHTS.y, height);
    // One ceiling serves a whole tower, which so ends in a dome. A height for each place would make it a spire.
    if (shape.type > TOWER_TYPES) {
        float widest = (peak_nearby(alive) * lined_up.x + lined_up.y + lift) / PATTERN_SLOPE;
        float slenderness = mix(SLENDERNESS.x, SLENDERNESS.y, ramp(TOWER_TYPES, 1.0, shape.type));
        height = min(height_of(map.g, widest, 0.0, place, 1.0),
                     LOWEST_TOWER + slenderness * max(widest, 0.0) * cloud_m / thickness);
        height = mix(height, mix(CLOSED_HEIGHT, 1.0, min(height, 1.0)), smooth_ramp(0.9, 1.0, map.r));
    }
#if ANVILS
    float third = sample_smooth(anvils, uv, 0).r;
#else
    float third = decay_of(alive, parts, place.b + (shape.type >= HEAP_TYPES ? REGIONAL_DECAY : 0.0) * (0.5 - place.a));
#endif
    result = vec4((whole + thermals + lift) * cloud_m / PATTERN_SLOPE, thickness * smooth_min(height, HIGHEST, 0.2),
                  third, rain);
    result = clamp(result, -HALF_FLOAT_MAX, HALF_FLOAT_MAX);
}
