// Lays clouds and fog over the sky, or blends them over the shaded surfaces; or shows one part alone.
#include "clouds/optics.glsl"
#include "fog/apply.glsl"
#include "post/views.glsl"
#include "sky/air.glsl"
#include "sky/space.glsl"

// In the order of Comparison.
#define REALTIME_ONLY 0
#define REFERENCE_ONLY 1
#define SPLIT 2
#define ERROR_MAP 3

uniform sampler2D scene_distance;
uniform sampler2D cloud_light;  // with the air in front already applied
uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
uniform sampler2D reference_light;
uniform sampler2D reference_depth;
uniform float brightest;  // that the target can hold

in vec2 uv;
layout(location = 0) out vec4 picture;

struct CloudPixel {
    vec4 light;
    float beam;  // the transmittance for the sun's disc and the stars
    float depth;
};

CloudPixel marched_clouds() {
#if CLOUDS && COMPARISON != REFERENCE_ONLY
    vec4 light = texelFetch(cloud_light, ivec2(gl_FragCoord.xy), 0);
    return CloudPixel(light, beam_transmittance(light.a), textureLod(cloud_depth, uv * cloud_depth_scale, 0.0).r);
#else
    return CloudPixel(vec4(0.0, 0.0, 0.0, 1.0), 1.0, NEVER);
#endif
}

CloudPixel traced_clouds() {
#if CLOUDS && COMPARISON != REALTIME_ONLY
    vec4 light = texelFetch(reference_light, ivec2(gl_FragCoord.xy), 0);
    return CloudPixel(light, light.a, texelFetch(reference_depth, ivec2(gl_FragCoord.xy), 0).r);
#else
    return marched_clouds();
#endif
}

// Light, and in alpha what is left of the surface behind; or, for a compositor's layer, its own opacity.
vec4 shade(CloudPixel cloud) {
    vec3 direction = view_direction(uv);
#if OVER_SKY
    float t = NEVER;
    vec3 sky =
        clear_sky(direction) * haze_shading_to(uv, NEVER).rgb * cloud.light.a + space_radiance(direction) * cloud.beam;
#else
    float t = texelFetch(scene_distance, ivec2(gl_FragCoord.xy), 0).r;
    vec3 sky = vec3(0.0);
#endif

    // The cloud hides its share of all that is behind it, and that share sees only the fog in front of it.
    vec4 all_fog = fog_to(uv, direction, t);
    vec4 near_fog = CLOUDS == 0 ? all_fog : fog_to(uv, direction, min(cloud.depth, t));
    vec3 color = all_fog.a * sky + near_fog.a * cloud.light.rgb + mix(near_fog.rgb, all_fog.rgb, cloud.light.a);

#if VIEW == CLOUD_TRANSMITTANCE
    color = vec3(cloud.beam);
#elif VIEW == FOG_TRANSMITTANCE
    color = vec3(all_fog.a);
#elif VIEW == CLOUD_LIGHT || VIEW == CLOUD_STEPS
    color = cloud.light.rgb;
#elif VIEW == FOG_LIGHT
    color = all_fog.rgb;
#elif VIEW == CLOUD_DEPTH
    color = vec3(cloud.beam < 0.99 ? min(cloud.depth, t) : 0.0);
#elif VIEW == SCENE_DEPTH
    color = vec3(t < NEVER ? t : 0.0);
#endif
    if (AS_LAYER == 1) return vec4(color, 1.0 - (VIEW == FOG_LIGHT ? all_fog.a : cloud.light.a));
    return vec4(color, VIEW == BEAUTY ? all_fog.a * cloud.light.a : 0.0);
}

// Grey where the two agree; red where real time is half as bright again, blue where it is half as bright.
vec3 error_color(vec3 marched, vec3 traced) {
    float error = 2.0 * (luminance(marched) - luminance(traced)) / (luminance(traced) + 1e-6);
    return mix(vec3(0.5), error > 0.0 ? vec3(1.0, 0.1, 0.05) : vec3(0.05, 0.25, 1.0), saturate(abs(error)));
}

void main() {
#if COMPARISON == ERROR_MAP
    picture = vec4(error_color(shade(marched_clouds()).rgb, shade(traced_clouds()).rgb), 0.0);
#elif COMPARISON == SPLIT
    CloudPixel cloud = marched_clouds();
    if (uv.x > 0.5) cloud = traced_clouds();
    picture = abs(uv.x - 0.5) * view.size.x < 1.0 ? vec4(0.0) : shade(cloud);
#else
    picture = shade(traced_clouds());
#endif
    picture = clamp(picture, 0.0, brightest);
}
