// Lays clouds and fog over the sky, or blends them over the shaded surfaces. In a debug view it shows one part alone.
// In:  the clouds, the fog, the sky's LUTs and the scene's distances.
// Out: the linear picture, with what is left of the surface behind in alpha.
#include "composite/cloud_pixel.glsl"
#include "composite/fog_pixel.glsl"
#include "render/frame/debug_view.hpp"
#include "sky/air.glsl"
#include "sky/milky_way.glsl"
#include "gl/texels.glsl"

uniform float brightest;  // that the target can hold

in vec2 uv;
in vec3 centre_ray;
layout(location = 0) out vec4 picture;

// Light, and in alpha what is left of the surface behind; or, for a compositor's layer, its own opacity.
vec4 shade(bool is_traced) {
    vec3 direction = normalize(centre_ray);
#if OVER_SKY
    float t = NEVER;
#else
    float t = texel_at(scene_distance_texels, uv).r;
#endif
    CloudPixel cloud = is_traced ? traced_clouds(t) : marched_clouds(t);
#if OVER_SKY
    vec3 sky =
        clear_sky(direction) * haze_shading_to(uv, NEVER).rgb * cloud.light.a + milky_way(direction) * cloud.beam;
#else
    vec3 sky = vec3(0.0);
#endif

    // The cloud hides its share of all that is behind it, and that share sees only the fog in front of it.
    FogPixel mist = fog_pixel(uv, direction, t, cloud.depth, is_traced);
    vec4 all_fog = mist.whole;
    vec4 near_fog = mist.near;
    vec3 color = all_fog.a * sky + near_fog.a * cloud.light.rgb + mix(near_fog.rgb, all_fog.rgb, cloud.light.a);

#if VIEW == DEBUG_VIEW_CLOUD_TRANSMITTANCE
    color = vec3(cloud.beam);
#elif VIEW == DEBUG_VIEW_FOG_TRANSMITTANCE
    color = vec3(all_fog.a);
#elif VIEW == DEBUG_VIEW_CLOUD_LIGHT || VIEW == DEBUG_VIEW_CLOUD_STEPS
    color = cloud.light.rgb;
#elif VIEW == DEBUG_VIEW_FOG_LIGHT
    color = all_fog.rgb;
#elif VIEW == DEBUG_VIEW_CLOUD_DEPTH
    color = vec3(cloud.beam < 0.99 ? min(cloud.depth, t) : 0.0);
#elif VIEW == DEBUG_VIEW_DEPTH
    color = vec3(t < NEVER ? t : 0.0);
#endif
    if (AS_LAYER == 1) return vec4(color, 1.0 - (VIEW == DEBUG_VIEW_FOG_LIGHT ? all_fog.a : cloud.light.a));
    return vec4(color, VIEW == DEBUG_VIEW_BEAUTY ? all_fog.a * cloud.light.a : 0.0);
}

// Grey where the two agree; red where real time is half as bright again, blue where it is half as bright.
vec3 error_color(vec3 marched, vec3 traced) {
    float error = 2.0 * (luminance(marched) - luminance(traced)) / (luminance(traced) + 1e-6);
    return mix(vec3(0.5), error > 0.0 ? vec3(1.0, 0.1, 0.05) : vec3(0.05, 0.25, 1.0), saturate(abs(error)));
}

void main() {
#if COMPARISON == COMPARISON_ERROR_MAP
    picture = vec4(error_color(shade(false).rgb, shade(true).rgb), 0.0);
#elif COMPARISON == COMPARISON_SPLIT
    picture = abs(uv.x - 0.5) * view.size.x < 1.0 ? vec4(0.0) : shade(uv.x > 0.5);
#else
    picture = shade(COMPARISON == COMPARISON_REFERENCE_ONLY);
#endif
    picture = clamp(picture, 0.0, brightest);
}
