// The fog between the camera and a distance: premultiplied light, and transmittance.
#include "fog/froxels.glsl"
#include "lib/transport.glsl"

uniform sampler3D fog_integrated;

vec4 fog_to(vec2 uv, float t) {
#if FOG
    float slices = float(textureSize(fog_integrated, 0).z);
    float slice = distance_to_depth(t) * slices;
    vec4 total = textureLod(fog_integrated, vec3(uv, (slice - 0.5) / slices), 0.0) * min(slice, 1.0);
    return vec4(total.rgb, exp(-total.a));
#else
    return vec4(0.0, 0.0, 0.0, 1.0);
#endif
}
