// Walks each column of froxels from the camera: finds the medium, lights it, and stores the running total.
#include "clouds/ambient.glsl"
#include "fog/froxels.glsl"
#include "fog/medium.glsl"
#include "lib/phase.glsl"
#include "sky/lights.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D integrated;  // light, and optical depth, to each slice's far side
uniform sampler3D froxel_visibility;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(integrated);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    vec3 direction = view_direction(uv);
    float phase = henyey_greenstein_phase(dot(direction, key_light.direction), fog.anisotropy);

    Gathered ray = NOTHING_GATHERED;
    float optical_depth = 0.0;
    float from = 0.0;
    for (int slice = 0; slice < size.z; ++slice) {
        float to = depth_to_distance(float(slice + 1) / float(size.z));
        vec4 medium = fog_medium(camera_position(), direction, from, to);
        vec3 p = camera_position() + direction * (0.5 * (from + to));
        float altitude = max(altitude_of(p), 0.0);

        FogShade shade = fog_shade(altitude, key_light.direction.y);
        float visibility = textureLod(froxel_visibility, vec3(uv, (float(slice) + 0.5) / float(size.z)), 0.0).r;
        float key = shade.direct * phase + shade.diffused * (0.3 + max(key_light.direction.y, 0.0)) / PI;
        vec3 light = key_light_at(p, altitude) * (visibility * key) + ambient_light(AMBIENT_MEAN, altitude) * shade.sky;

        gather_step(ray, light * medium.rgb / max(medium.a, 1e-20), medium.a * (to - from));
        optical_depth += medium.a * (to - from);
        imageStore(integrated, ivec3(texel, slice), min(vec4(ray.light, optical_depth), HALF_FLOAT_MAX));
        from = to;
    }
}
