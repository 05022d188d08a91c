// The camera, now and one frame ago.
#include "lib/planet.glsl"
#include "render/frame/uniforms.hpp#FrameUniforms"

vec3 camera_position() { return vec3(0.0, view.altitude, 0.0); }

// To the plane one metre ahead.
vec3 view_ray(vec2 uv) { return view.basis * vec3((uv * 2.0 - 1.0) * view.tan_half_fov + view.shift, -1.0); }

vec3 view_direction(vec2 uv) { return normalize(view_ray(uv)); }

// The linear part of `project`: a place in the picture, times the distance ahead; and that distance.
vec3 to_picture(View camera, vec3 offset) {
    vec3 local = offset * camera.basis;
    return vec3(0.5 * ((local.xy + camera.shift * local.z) / camera.tan_half_fov - local.z), -local.z);
}

vec2 picture_uv(vec3 scaled) { return scaled.z > 1e-6 ? scaled.xy / scaled.z : vec2(-1e3); }

// Where a point at `offset` from a camera falls in its picture; far outside it for a point behind.
vec2 project(View camera, vec3 offset) {
    vec3 local = offset * camera.basis;
    return local.z < -1e-6 ? 0.5 - 0.5 * (local.xy / local.z + camera.shift) / camera.tan_half_fov : vec2(-1e3);
}

bool in_picture(vec2 uv) { return all(lessThanEqual(abs(uv - 0.5), vec2(0.5))); }

// Noise follows this, so that tiles join without a seam.
ivec2 picture_pixel(ivec2 pixel) { return pixel + ivec2(view.origin); }
