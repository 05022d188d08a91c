// What a layer does, on average round the camera, to light that crosses it.
// r: the share that passes untouched, g: the share that passes after scattering, b: the share sent back.
#include "clouds/medium.glsl"
#include "clouds/optics.glsl"
#include "lib/transport.glsl"

layout(local_size_x = 1) in;
layout(rgba16f) writeonly uniform image2D cover;

const int TAPS = 256;
const float RADIUS = 25e3;

void main() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < TAPS; ++i) {
        vec2 disc = spiral_point(i, TAPS);
        float optical_depth = cloud_column(disc * length(disc) * RADIUS);
        float untouched = exp(-optical_depth);
        float passed = max(diffuse_transmittance(optical_depth, cloud_anisotropy()), untouched);
        sum +=
            vec3(untouched, vec2(passed - untouched, 1.0 - passed) * pow(layer.albedo, 1.0 + min(optical_depth, 10.0)));
    }
    imageStore(cover, ivec2(0), vec4(sum / float(TAPS), 0.0));
}
