// Finds what one shadow group's media do to the light that crosses them, at places round the camera. The last mip level
// holds the mean.
// In:  those media.
// Out: three shares of the light. r: passes untouched. g: passes after scattering. b: is sent back.
#include "clouds/density/media_set.glsl"
#include "clouds/optics/optics.glsl"
#include "lib/transport.glsl"
#include "render/clouds/ambient/ambient_light.hpp"

layout(location = 0) out vec4 cover;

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
        MediaSample here = sample_media(point_off_ray(on_planet(vec3(xz.x, altitude, xz.y)), rise), COARSE, 1.0);
        optical_depth += rise * here.extinction;
        scattering += rise * here.scattering;
    }
    float untouched = exp(-optical_depth);
    float passed = max(diffuse_transmittance(optical_depth, cloud_anisotropy()), untouched);
    float unabsorbed =
        pow(clamp(scattering / (optical_depth + 1e-12), 1e-9, 1.0), 1.0 + min(optical_depth, MOST_SCATTERINGS));
    cover = vec4(untouched, vec2(passed - untouched, 1.0 - passed) * unabsorbed, 0.0);
}
