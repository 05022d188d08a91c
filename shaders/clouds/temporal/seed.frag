// Starts the history where there is none: everywhere after a cut, or at a border that has just come into view.
// In:  a grid of rays, and the motion.
// Out: a smooth picture of those rays, and its variance.
#include "clouds/temporal/history.glsl"
#include "clouds/temporal/ray_grid.glsl"

uniform sampler2D seed_light;
uniform ivec2 first_ray_pixel;
uniform int ray_spacing;
uniform sampler2D motion;

layout(location = 0) out vec4 light;
layout(location = 1) out vec4 variance;

const float VARIANCE_FROM_BORDER_RAYS = 0.3;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 way_back = textureLod(motion, (place_among_rays(pixel) + 0.5) / vec2(textureSize(motion, 0)), 0.0).gb;
    if (history_trust > 0.0 && in_picture(gl_FragCoord.xy / view.size + way_back)) discard;

    // Rays that are far apart make an aliased picture, which a sharp filter would show as steps.
    bool is_sparse = ray_spacing == BLOCK_SIDE;
    vec2 rays = vec2(textureSize(seed_light, 0));
    vec2 uv = (vec2(pixel - first_ray_pixel) / float(ray_spacing) + 0.5) / rays;
    light = is_sparse ? sample_smooth(seed_light, uv, 0) : textureLod(seed_light, uv, 0.0);
    variance = vec4(is_sparse ? 1.0 : VARIANCE_FROM_BORDER_RAYS);
}
