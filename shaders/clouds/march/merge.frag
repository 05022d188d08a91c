// Applies aerial perspective to one marched stratum, and adds the lower strata as far as they show.
// In:  this stratum's march, the merged lower strata, and the air's LUTs.
// Out: the light, transmittance, depth and motion of all the strata so far.
#include "clouds/march/rays.glsl"
#include "sky/air.glsl"

uniform sampler2D stratum_light;
uniform sampler2D stratum_depth;
uniform sampler2D stratum_front;
uniform sampler2D lower_light;
uniform sampler2D lower_depth;
uniform sampler2D lower_front;

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 depth;  // r: of the cloud, g: of the scene, ba: metres that the cloud has just moved
layout(location = 2) out vec4 front;  // the light and the opacity in front of a surface that the ray passes through

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(texel);
    light = texelFetch(stratum_light, texel, 0);
    depth = texelFetch(stratum_depth, texel, 0) * vec4(1e3, 1.0, 1.0, 1.0);

    vec4 lower = vec4(0.0);  // its light and its share of the pixel
#if !LOWEST_STRATUM
    lower = texelFetch(lower_light, texel, 0);
    lower = depth.g * vec4(lower.rgb, 1.0 - lower.a);
#endif
    float own_share = max(1.0 - light.a - lower.a, 0.0);
    AirBetween air = air_to(ray.uv, ray.direction, depth.r);
    if (COUNTS_STEPS == 0) light.rgb = light.rgb * air.transmittance + air.light * own_share;
    light.rgb += lower.rgb;

    front = vec4(0.0);
#if RAYS == RAY_LAYOUT_INTERLEAVED
    // There is less air in front of that part, about in proportion to its distance.
    float nearness = min(ray.front / depth.r, 1.0);
    front = texelFetch(stratum_front, texel, 0);
    front.rgb = front.rgb * mix(vec3(1.0), air.transmittance, nearness) + air.light * nearness * front.a;
#if !LOWEST_STRATUM
    front += depth.g * texelFetch(lower_front, texel, 0);
#endif
#endif

#if !LOWEST_STRATUM
    depth = mix(texelFetch(lower_depth, texel, 0), depth, saturate(own_share / max(1.0 - light.a, 1e-4)));
#endif
    depth.g = ray.limit;
}
