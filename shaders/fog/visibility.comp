// How much of the key light reaches each froxel past clouds and terrain: one jittered sample, filtered over time.
// Phase, colour and exposure stay out of this history, so turning the camera or changing the fog leaves no trail.
#include "clouds/shadow.glsl"
#include "fog/froxels.glsl"
#include "lib/blue_noise.glsl"
#include "world/terrain.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(r16f) writeonly uniform image3D visibility;
uniform sampler3D history;
uniform float history_weight;
uniform int frame_index;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(visibility);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    vec3 direction = view_direction(uv);
    float jitter = blue_noise(texel, 1, frame_index);

    for (int slice = 0; slice < size.z; ++slice) {
        vec3 p = camera_position() + direction * depth_to_distance((float(slice) + jitter) / float(size.z));
        float altitude = altitude_of(p);
        p.y -= min(altitude, 0.0);
        float lit = cloud_visibility(p) * terrain_visibility(p, altitude);

        vec3 offset = direction * depth_to_distance((float(slice) + 0.5) / float(size.z)) + camera_move;
        vec3 before = vec3(project(previous_view, offset), distance_to_depth(length(offset)));
        float kept = in_picture(before.xy) ? history_weight : 0.0;
        imageStore(visibility, ivec3(texel, slice), vec4(mix(lit, textureLod(history, before, 0.0).r, kept)));
    }
}
