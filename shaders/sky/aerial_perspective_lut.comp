// The aerial-perspective LUT. It describes the air between the camera and any point as the even medium that would look
// the same. Unlike light and transmittance, that medium's source and extinction change slowly with distance, so few
// texels serve.
// In:  the sun, the moon, the camera's altitude, and the transmittance and multiple-scattering LUTs.
// Out: the source and the extinction, by direction and by distance.
#include "sky/air_ray.glsl"
#include "sky/panorama.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image3D lut;  // the source's slices, then the extinction's, per 100 km

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    ivec3 size = imageSize(lut) / ivec3(1, 1, 2);
    bool hits_ground;
    vec3 direction = panorama_direction(texel, vec2(size.xy), hits_ground);
    AirSpan span = air_span(sky_altitude, direction.y, hits_ground);
    AirGathered ray = NO_AIR;
    for (int i = 0; i < size.z; ++i) {
        vec2 ends =
            vec2(span_distance(span, float(i) / float(size.z)), span_distance(span, float(i + 1) / float(size.z)));
        gather_air(ray, sun_light, moon_light, sky_altitude, direction, ends);
        float travelled = max(ends.y - span.start, 1e-6);
        vec3 mean_source = ray.light / max(opacity(ray.optical_depth), 1e-30);
        imageStore(lut, ivec3(texel, i), vec4(min(mean_source, HALF_FLOAT_MAX), 0.0));
        imageStore(lut, ivec3(texel, size.z + i), vec4(ray.optical_depth * 1e5 / travelled, 0.0));
    }
}
