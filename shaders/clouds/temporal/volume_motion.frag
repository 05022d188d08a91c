// Gives each ray the motion of the volume in whose box its cloud lies deepest. Clear sky moves with a volume that it is
// seen through or beside, or that would leave a trail in it.
// In:  the rays, and the volumes' boxes and moves.
// Out: the way to where that cloud was one frame ago, in metres.
#include "clouds/temporal/ray_grid.glsl"
#include "render/clouds/temporal/volume_motion.hpp#MovedVolumeUniforms"

uniform sampler2D marched_depth;
uniform sampler2D marched_light;
layout(location = 0) out vec4 way_back;

void main() {
    const vec2 BOX_MARGINS = vec2(1.1, 1.6);  // for cloud, and for clear sky
    const float CLEAR = 0.98;
    ivec2 block = ivec2(gl_FragCoord.xy);
    vec3 direction = view_direction((vec2(ray_pixel(block)) + 0.5) / view.size);
    float depth = texelFetch(marched_depth, block, 0).r;
    bool is_clear = texelFetch(marched_light, block, 0).a > CLEAR;
    float deepest = is_clear ? BOX_MARGINS.y : BOX_MARGINS.x;
    way_back = vec4(0.0);
    for (int i = 0; i < volume_count; ++i) {
        float t = is_clear ? max(dot(moved_volumes[i].centre - camera_position(), direction), 1.0) : depth;
        vec3 p = camera_position() + direction * t;
        vec3 offset = vec3(p.x, altitude_of(p), p.z) - moved_volumes[i].centre;
        float outward = max_of(abs(offset) / moved_volumes[i].half_size);
        if (outward >= deepest) continue;
        deepest = outward;
        vec3 way = moved_volumes[i].way_back + moved_volumes[i].turn_back * offset;
        way_back.xyz = clamp(way * (is_clear ? depth / t : 1.0), -HALF_FLOAT_MAX, HALF_FLOAT_MAX);
    }
}
