// Covers the target, and gives each pixel its ray by interpolation.
// In:  the camera.
// Out: `uv`, and the ray through the pixel's centre and through this frame's place in it. Neither has unit length.
#include "frame/view.glsl"
#include "gl/cover.glsl"

out vec3 centre_ray;
out vec3 jittered_ray;

void main() {
    cover_target();
    centre_ray = view_ray(uv);
    jittered_ray = view_ray(uv + view.jitter);
}
