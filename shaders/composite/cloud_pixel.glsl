// The clouds at this pixel, marched or traced.
#include "clouds/optics/optics.glsl"
#include "frame/view.glsl"
#include "render/frame/debug_view.hpp"
#include "composite/occlusion.glsl"
#include "gl/texels.glsl"

uniform sampler2D scene_distance_texels;
uniform sampler2D cloud_light_texels;  // with the air in front already applied
uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
uniform sampler2D reference_light;
uniform sampler2D reference_depth;

struct CloudPixel {
    vec4 light;
    float beam;  // the transmittance for the sun's disc and the stars
    float depth;
};

// As far as a surface at `t`, or NEVER for the sky.
CloudPixel marched_clouds(float t) {
#if CLOUDS && COMPARISON != COMPARISON_REFERENCE_ONLY
    vec4 light = texel_at(cloud_light_texels, ivec2(gl_FragCoord.xy));
#if CLOUDS_PASS_SURFACES
    if (t < NEVER) light = cloud_before_surface(light, ivec2(gl_FragCoord.xy), t);
#endif
    return CloudPixel(light, beam_transmittance(light.a),
                      textureLod(cloud_depth, gl_FragCoord.xy / view.size * cloud_depth_scale, 0.0).r);
#else
    return CloudPixel(vec4(0.0, 0.0, 0.0, 1.0), 1.0, NEVER);
#endif
}

CloudPixel traced_clouds(float t) {
#if CLOUDS && COMPARISON != COMPARISON_REALTIME_ONLY
    vec4 light = texelFetch(reference_light, ivec2(gl_FragCoord.xy), 0);
    return CloudPixel(light, light.a, texelFetch(reference_depth, ivec2(gl_FragCoord.xy), 0).r);
#else
    return marched_clouds(t);
#endif
}

// Those of the sky.
CloudPixel shown_clouds() {
    if (COMPARISON == COMPARISON_SPLIT && gl_FragCoord.x < 0.5 * view.size.x) return marched_clouds(NEVER);
    return traced_clouds(NEVER);
}
