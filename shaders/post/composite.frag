// Joins sky or ground, clouds and fog into the linear picture, or shows one of them alone.
#include "fog/apply.glsl"
#include "sky/air.glsl"
#include "sky/space.glsl"

// In the order of DebugView.
#define BEAUTY 0
#define CLOUD_TRANSMITTANCE 1
#define FOG_TRANSMITTANCE 2
#define CLOUD_LIGHT 3
#define CLOUD_DEPTH 4
#define SCENE_DEPTH 5

uniform sampler2D scene_distance;
uniform sampler2D ground_radiance;
uniform sampler2D cloud_light;  // with the air in front already applied
uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
uniform float brightest;  // that the target can hold

in vec2 uv;
layout(location = 0) out vec4 picture;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 direction = view_direction(uv + view.jitter);
    float t = texelFetch(scene_distance, pixel, 0).r;
    vec3 sky = clear_sky(direction) * haze_shading_to(uv, NEVER) + space_radiance(direction);
    vec3 background = t < NEVER ? texelFetch(ground_radiance, pixel, 0).rgb : sky;
    vec4 all_fog = fog_to(uv, t);
    vec3 color = all_fog.rgb + all_fog.a * background;

    vec4 cloud = vec4(0.0, 0.0, 0.0, 1.0);
    float to_cloud = t;
#if CLOUDS
    // The cloud hides its share of all that is behind it, and that share sees only the fog in front of it.
    cloud = texelFetch(cloud_light, pixel, 0);
    to_cloud = min(textureLod(cloud_depth, uv * cloud_depth_scale, 0.0).r, t);
    vec4 near_fog = fog_to(uv, to_cloud);
    color = cloud.a * color + near_fog.a * cloud.rgb + (1.0 - cloud.a) * near_fog.rgb;
#endif

#if VIEW == CLOUD_TRANSMITTANCE
    color = vec3(cloud.a);
#elif VIEW == FOG_TRANSMITTANCE
    color = vec3(all_fog.a);
#elif VIEW == CLOUD_LIGHT
    color = cloud.rgb;
#elif VIEW == CLOUD_DEPTH
    color = vec3(cloud.a < 0.99 ? to_cloud : 0.0);
#elif VIEW == SCENE_DEPTH
    color = vec3(t < NEVER ? t : 0.0);
#endif
    picture = vec4(clamp(color, 0.0, brightest), 1.0);
}
