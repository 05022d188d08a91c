// Applies aerial perspective to one marched stratum, and adds the lower strata as far as they show.
// In:  this stratum's march, the merged lower strata, and the air's LUTs.
// Out: the light, transmittance, depth and motion of all the strata so far.
#include "clouds/march/rays.glsl"
#include "render/clouds/density/media_set.hpp#MediaUniforms"
#include "sky/air.glsl"
#include "gl/texels.glsl"

uniform sampler2D stratum_light_texels;
uniform sampler2D stratum_depth_texels;
uniform sampler2D stratum_front_texels;
uniform sampler2D lower_light_texels;
uniform sampler2D lower_depth_texels;
uniform sampler2D lower_front_texels;

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 depth;  // r: of the cloud, g: of the scene, ba: metres that the cloud has just moved
layout(location = 2) out vec4 front;  // the light and the opacity in front of a surface that the ray passes through

// A ray that meets nothing gives the depth that cloud there would have, for reprojection.
float likely_depth(CloudRay ray) {
    const float WITHIN = 5e3;
    const float AFAR = 100e3;
    ShellSpan span = shell_span(view.altitude, ray.direction.y, media_shell.x, media_shell.y, ray.limit);
    return span.start < span.end ? min(0.5 * (span.start + span.end), span.start + WITHIN) : min(ray.limit, AFAR);
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(texel);
    light = texel_at(stratum_light_texels, texel - first_ray);
    depth = texel_at(stratum_depth_texels, texel - first_ray) * vec4(1e3, 1.0, 1.0, 1.0);

    if (depth.r <= 0.0) depth = vec4(likely_depth(ray), 1.0, media[0].moved);

    vec4 lower = vec4(0.0);  // its light and its share of the pixel
#if !LOWEST_STRATUM
    lower = texel_at(lower_light_texels, texel);
    light.a *= lower.a;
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
    front = texel_at(stratum_front_texels, texel - first_ray);
    front.rgb = front.rgb * mix(vec3(1.0), air.transmittance, nearness) + air.light * nearness * front.a;
#if !LOWEST_STRATUM
    front += depth.g * texel_at(lower_front_texels, texel);
#endif
#endif

#if !LOWEST_STRATUM
    depth = mix(texel_at(lower_depth_texels, texel), depth, saturate(own_share / max(1.0 - light.a, 1e-4)));
#endif
    depth.g = ray.limit;
}
