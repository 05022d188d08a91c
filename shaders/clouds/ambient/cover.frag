// What a shadow map's media do to light that crosses it, at places round the camera. The last mip level holds the mean.
// r: the share that passes untouched, g: the share that passes after scattering, b: the share sent back.
#include "clouds/medium.glsl"
#include "clouds/optics.glsl"
#include "lib/transport.glsl"

layout(location = 0) out vec4 cover;

const int COVER_SIDE = 16;
const float RADIUS = 25e3;
const int LEVELS = 16;
const float MOST_SCATTERINGS = 10.0;  // light that a thick cloud absorbs has not gone deep

void main() {
    vec2 disc = spiral_point(int(gl_FragCoord.x) + COVER_SIDE * int(gl_FragCoord.y), COVER_SIDE * COVER_SIDE);
    vec2 xz = disc * length(disc) * RADIUS;
    float rise = (media_shell.y - media_shell.x) / float(LEVELS);
    float optical_depth = 0.0;
    float scattering = 0.0;
    for (int i = 0; i < LEVELS; ++i) {
        float altitude = media_shell.x + (float(i) + 0.5) * rise;
        MediaSample here = sample_media(place_at(on_planet(vec3(xz.x, altitude, xz.y)), rise), COARSE, 1.0);
        optical_depth += rise * here.extinction;
        scattering += rise * here.scattering;
    }
    float untouched = exp(-optical_depth);
    float passed = max(diffuse_transmittance(optical_depth, cloud_anisotropy()), untouched);
    float unabsorbed =
        pow(clamp(scattering / (optical_depth + 1e-12), 1e-9, 1.0), 1.0 + min(optical_depth, MOST_SCATTERINGS));
    cover = vec4(untouched, vec2(passed - untouched, 1.0 - passed) * unabsorbed, 0.0);
}
