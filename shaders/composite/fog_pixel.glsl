// The fog at this pixel: from the froxels, or marched or traced for the pixel itself.
#include "fog/apply.glsl"

uniform sampler2D marched_fog;
uniform sampler2D traced_fog;

struct FogPixel {
    vec4 whole;  // up to the scene: light, and transmittance
    vec4 near;   // in front of the clouds
};

FogPixel froxel_fog(vec2 uv, vec3 direction, float t, float cloud_depth) {
    vec4 whole = fog_to(uv, direction, t);
    return FogPixel(whole, CLOUDS == 0 ? whole : fog_to(uv, direction, min(cloud_depth, t)));
}

// The froxels still say how much of it is in front of the clouds.
FogPixel sharpened(FogPixel coarse, sampler2D sharp) {
    vec4 whole = texelFetch(sharp, ivec2(gl_FragCoord.xy), 0);
    vec3 light_share = (coarse.near.rgb + 1e-12) / (coarse.whole.rgb + 1e-12);
    float cover_share = saturate((1.000001 - coarse.near.a) / (1.000001 - coarse.whole.a));
    return FogPixel(whole, vec4(whole.rgb * min(light_share, 1.0), mix(1.0, whole.a, cover_share)));
}

FogPixel fog_pixel(vec2 uv, vec3 direction, float t, float cloud_depth, bool is_traced) {
    FogPixel pixel = froxel_fog(uv, direction, t, cloud_depth);
#if TRACED_FOG
    if (is_traced) return sharpened(pixel, traced_fog);
#endif
#if MARCHED_FOG
    pixel = sharpened(pixel, marched_fog);
#endif
    return pixel;
}
