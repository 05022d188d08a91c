// Covers the target, and gives each pixel of taa.frag its ray as the previous frame's camera saw it.
// In:  the camera, now and one frame ago.
// Out: `uv`, the ray, and the ray and the camera's move as from `to_picture`.
#include "frame/view.glsl"
#include "gl/cover.glsl"

out vec3 centre_ray;
out vec3 previous_ray;
flat out vec3 previous_move;

void main() {
    cover_target();
    centre_ray = view_ray(uv);
    previous_ray = to_picture(previous_view, centre_ray);
    previous_move = to_picture(previous_view, camera_move);
}
