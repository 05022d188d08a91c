// The fog at this pixel: from the froxels, or outlined, marched or traced for the pixel itself.
#include "fog/apply.glsl"
#include "fog/shafts.glsl"
#include "gl/texels.glsl"

uniform sampler2D marched_fog_texels;
uniform sampler2D outlined_fog_texels;  // its alpha is negative far from any volume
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
FogPixel sharpened(FogPixel coarse, vec4 whole) {
    if (CLOUDS == 0) return FogPixel(whole, whole);
    vec3 light_share = (coarse.near.rgb + 1e-12) / (coarse.whole.rgb + 1e-12);
    float cover_share = saturate((1.000001 - coarse.near.a) / (1.000001 - coarse.whole.a));
    return FogPixel(whole, vec4(whole.rgb * min(light_share, 1.0), mix(1.0, whole.a, cover_share)));
}

FogPixel fog_pixel(vec2 uv, vec3 direction, float t, float cloud_depth, bool is_traced) {
    FogPixel pixel = froxel_fog(uv, direction, t, cloud_depth);
#if TRACED_FOG
    if (is_traced) return sharpened(pixel, texelFetch(traced_fog, ivec2(gl_FragCoord.xy), 0));
#endif
#if MARCHED_FOG
    pixel = sharpened(pixel, texel_at(marched_fog_texels, uv));
#elif OUTLINES
    vec4 outlined = texel_at(outlined_fog_texels, uv);
    pixel = sharpened(pixel, outlined.a < 0.0 ? pixel.whole : outlined);
#endif
    return FogPixel(with_shafts(pixel.whole, uv), with_shafts(pixel.near, uv));
}
