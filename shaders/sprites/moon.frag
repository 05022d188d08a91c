// The moon's face, by the law of Lommel and Seeliger, under which the full moon is evenly bright to its edge.
// In:  the moon's map and phase, and the clouds, fog and surfaces that may hide it.
// Out: radiance, to be added to the picture.
#include "sprites/sprite.glsl"
#include "sprites/disc.glsl"

struct MoonFace {
    mat3 basis;
    vec3 to_sun;
    float sunlit_radiance;
    float earthlit_radiance;
};
uniform MoonFace face;
uniform sampler2D moon_map;  // see moon_map.frag

const int TAPS = 4;  // along a pixel's side, since a crescent may be far thinner than that
const vec3 HIGHLAND_TINT = vec3(1.05, 1.0, 0.9);
const vec3 SEA_TINT = vec3(0.98, 1.0, 1.02);
const vec3 EARTH_TINT = vec3(0.85, 1.0, 1.3);
const float HIGHEST_PEAK = 0.06;  // the sine of the sun's depression at which none is still lit

vec3 radiance_at(vec2 place, float level) {
    vec4 map = textureLod(moon_map, 0.5 + 0.5 * place, level);
    vec3 up = vec3(place, safe_sqrt(1.0 - dot(place, place)));
    float lit = max(dot(normalize(up - map.gba), face.to_sun), 0.0) * ramp(-HIGHEST_PEAK, 0.0, dot(up, face.to_sun));
    float sunlit = face.sunlit_radiance * 2.0 * lit / (lit + up.z + 0.02);
    vec3 albedo = map.r * mix(SEA_TINT, HIGHLAND_TINT, ramp(0.6, 1.1, map.r));
    return dot(place, place) < 1.0 ? albedo * (sunlit + face.earthlit_radiance * EARTH_TINT) : vec3(0.0);
}

void main() {
    float texels = 0.5 * float(textureSize(moon_map, 0).x) * view.pixel_angle / drawn_radius();
    vec3 sum = vec3(0.0);
    for (int i = 0; i < TAPS * TAPS; ++i) {
        vec2 within = (vec2(i % TAPS, i / TAPS) + 0.5) / float(TAPS) - 0.5;
        sum += radiance_at((on_disc(view_direction(sprite_uv() + within / view.size)) * face.basis).xy,
                           log2(max(0.5 * texels, 1.0)));
    }
    add_from_space(sum * disc_gain() / float(TAPS * TAPS));
}
