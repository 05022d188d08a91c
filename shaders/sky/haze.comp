// Crepuscular rays, and grey haze under overcast. Each column gathers the air's light twice, under a clear sky and
// under the scene's shadows, and keeps the ratio. The sky tables supply the detail that this coarse walk lacks.
#include "clouds/ambient.glsl"
#include "fog/froxels.glsl"
#include "sky/air_ray.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D shading;
uniform sampler3D froxel_visibility;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(shading);
    vec2 uv = (vec2(texel) + 0.5) / vec2(size.xy);
    vec3 direction = view_direction(uv);
    float cos_angle = dot(direction, key_light.direction);

    AirGathered ray = AirGathered(vec3(1e-12), vec3(0.0));
    vec3 shaded = ray.light;
    float from = 0.0;
    for (int i = 0; i < size.z; ++i) {
        float to = depth_to_distance(float(i + 1) / float(size.z));
        vec3 p = camera_position() + direction * (0.5 * (from + to));
        float altitude = max(altitude_of(p), 0.0);
        Air air = air_at(altitude);
        vec3 weight = advance(ray, air, to - from);
        from = to;

        vec3 direct = phased_scattering(air, cos_angle) * key_light_at(p, altitude);
        vec3 scattering = air.rayleigh + air.aerosol;
        vec2 visibility = textureLod(froxel_visibility, vec3(uv, (float(i) + 0.5) / float(size.z)), 0.0).rg;
        ray.light += weight * (direct + scattering * ambient_light(AMBIENT_CLEAR_MEAN, altitude));
        shaded += weight * (direct * visibility.r + scattering * visibility.g * ambient_light(AMBIENT_MEAN, altitude));
        imageStore(shading, ivec3(texel, i), vec4(min(shaded / ray.light, 8.0), 0.0));
    }
}
