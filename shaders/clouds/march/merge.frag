// Applies aerial perspective to one marched stratum, and adds the lower strata as far as they show.
// In:  this stratum's march, the merged lower strata, and the air's LUTs.
// Out: the light, transmittance, depth and motion of all the strata so far.
#include "clouds/march/rays.glsl"
#include "sky/air.glsl"

uniform sampler2D stratum_light;
uniform sampler2D stratum_depth;
uniform sampler2D lower_light;
uniform sampler2D lower_depth;

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 depth;  // r: of the cloud, g: of the scene, ba: metres that the cloud has just moved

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

#if !LOWEST_STRATUM
    depth = mix(texelFetch(lower_depth, texel, 0), depth, saturate(own_share / max(1.0 - light.a, 1e-4)));
#endif
    depth.g = ray.limit;
}
