// Gives each ray the motion of the volume in whose box its cloud lies deepest.
// In:  the rays' depths, and the volumes' boxes and moves.
// Out: the way to where that cloud was one frame ago, in metres.
#include "clouds/temporal/ray_grid.glsl"
#include "render/clouds/temporal/volume_motion.hpp#MovedVolumeUniforms"

uniform sampler2D marched_depth;
layout(location = 0) out vec4 way_back;

void main() {
    const float BOX_MARGIN = 1.1;
    ivec2 block = ivec2(gl_FragCoord.xy);
    vec3 p = camera_position() +
             view_direction((vec2(ray_pixel(block)) + 0.5) / view.size) * texelFetch(marched_depth, block, 0).r;
    p.y = altitude_of(p);
    float deepest = BOX_MARGIN;
    way_back = vec4(0.0);
    for (int i = 0; i < volume_count; ++i) {
        vec3 offset = p - moved_volumes[i].centre;
        float outward = max_of(abs(offset) / moved_volumes[i].half_size);
        if (outward >= deepest) continue;
        deepest = outward;
        way_back.xyz =
            clamp(moved_volumes[i].way_back + moved_volumes[i].turn_back * offset, -HALF_FLOAT_MAX, HALF_FLOAT_MAX);
    }
}
