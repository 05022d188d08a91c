// Puts the fog and the cloud in front of one translucent layer.
// In:  the layer's distances, covers and radiance, the integrated fog, and the clouds.
// Out: its premultiplied light and its opacity.
#include "fog/apply.glsl"

uniform sampler2D layer;
uniform sampler2D layer_radiance;
uniform sampler2D cloud_light;
uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
in vec2 uv;
layout(location = 0) out vec4 blended;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 surface = texelFetch(layer, pixel, 0).rg;
    vec3 color = texelFetch(layer_radiance, pixel, 0).rgb;
#if CLOUDS
    // Only the clouds' mean depth is known, so they are taken to be spread evenly about it.
    vec4 cloud = texelFetch(cloud_light, pixel, 0);
    float depth = textureLod(cloud_depth, uv * cloud_depth_scale, 0.0).r;
    color = mix(color, cloud.rgb + cloud.a * color, ramp(0.5 * depth, 1.5 * depth + 1.0, surface.r));
#endif
    vec4 mist = fog_to(uv, view_direction(uv), surface.r);
    blended = surface.g > 0.0 ? surface.g * vec4(min(mist.rgb + mist.a * color, HALF_FLOAT_MAX), 1.0) : vec4(0.0);
}
