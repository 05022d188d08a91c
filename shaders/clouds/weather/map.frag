// A layer's weather map.
// In:  the layer's coverage, type and seed, and the artist's image if there is one.
// Out: r: coverage. g: type. b: precipitation.
#include "clouds/weather/parameters.glsl"
#include "lib/noise.glsl"

// The layer's own values.
uniform float coverage;
uniform float clustering;
uniform float type_variation;
uniform float precipitation;
uniform sampler2D image;
uniform bool image_is_grey;
in vec2 uv;
layout(location = 0) out vec4 result;

const float CLOUDS_IN_A_GROUP = 7.0;

// Near each edge the image fades into the mirror of its opposite edge, so that edges that do not match leave no seam.
vec3 seamless_image(vec2 at) {
    const float BORDER = 0.04;
    vec2 other = 0.5 * (1.0 - smoothstep(0.0, BORDER, min(at, 1.0 - at)));
    return mix(mix(textureLod(image, at, 0.0), textureLod(image, vec2(1.0 - at.x, at.y), 0.0), other.x),
               mix(textureLod(image, vec2(at.x, 1.0 - at.y), 0.0), textureLod(image, 1.0 - at, 0.0), other.x), other.y)
        .rgb;
}

void main() {
    float across = max(round(shape.cells / CLOUDS_IN_A_GROUP), 1.0);
    float groups = perlin_fbm(uv, across, 2, 0.6, seed + 6);
    vec3 map = vec3(1.0 / (1.0 + exp(-7.0 * clustering * groups)),
                    shape.type + type_variation * (0.5 * groups + 0.8 * perlin(uv, across, seed + 7)), precipitation);
#if WEATHER_IMAGE
    vec3 painted = seamless_image(uv + curl(uv, round(shape.cells * 2.0), seed) * (0.03 / shape.cells));
    map = image_is_grey ? vec3(painted.r, map.gb) : vec3(painted.rg, max(painted.b, map.b));
#endif
    // Multiplying odds leaves black clear and white covered, and turns mid-grey into the layer's coverage.
    float cloudy = map.r * coverage;
    result = vec4(cloudy / max(cloudy + (1.0 - map.r) * (1.0 - coverage), 1e-6), saturate(map.g), map.b, 0.0);
}
