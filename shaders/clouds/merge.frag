// Puts the air in front of one marched sheet, and joins it to the others in order of depth.
#include "clouds/layer.glsl"
#include "clouds/rays.glsl"
#include "sky/air.glsl"

uniform sampler2D sheet_light;
uniform sampler2D sheet_depth;
uniform sampler2D nearer_light;
uniform sampler2D nearer_depth;

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 depth;  // r: of the cloud, g: of the scene, ba: metres that the cloud has just moved

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    CloudRay ray = cloud_ray(texel);
    light = texelFetch(sheet_light, texel, 0);
    depth = vec4(texelFetch(sheet_depth, texel, 0).r, ray.limit, sheet.moved);

    AirBetween air = clear_air_to(ray.direction, depth.r);
    air.light *= RAYS == DOME ? dome_haze_shading(ray.direction) : haze_shading_to(ray.uv, depth.r);
    if (COUNTS_STEPS == 0) light.rgb = light.rgb * air.transmittance + air.light * (1.0 - light.a);

#if !FIRST_SHEET
    vec4 other_light = texelFetch(nearer_light, texel, 0);
    vec4 other_depth = texelFetch(nearer_depth, texel, 0);
    bool in_front = depth.r < other_depth.r;
    float own_share = (1.0 - light.a) * (in_front ? 1.0 : other_light.a);
    light = in_front ? over(light, other_light) : over(other_light, light);
    depth = mix(other_depth, depth, saturate(own_share / max(1.0 - light.a, 1e-4)));
    depth.g = ray.limit;
#endif
}
