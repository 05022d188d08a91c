// The sky-view LUT of Hillaire (2020).
// In:  the sun, the moon, the camera's altitude, and the transmittance and multiple-scattering LUTs.
// Out: the cloudless sky's radiance in every direction, laid out as in panorama.glsl.
#include "sky/air_ray.glsl"
#include "sky/panorama.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba16f) writeonly uniform image2D lut;

const int STEPS = 32;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    bool hits_ground;
    vec3 direction = panorama_direction(texel, vec2(imageSize(lut)), hits_ground);
    AirGathered ray = gather_sky(sun_light, moon_light, sky_altitude, direction, hits_ground, STEPS);
    // The glowing layer is high up, and a low ray crosses more of it.
    const float LOW_GLOW = 1.5;
    if (!hits_ground && atmosphere.enabled)
        ray.light += airglow * exp(-ray.optical_depth) * (1.0 + LOW_GLOW * pow(1.0 - saturate(direction.y), 3.0));
    imageStore(lut, texel, vec4(min(ray.light, HALF_FLOAT_MAX), 1.0));
}
