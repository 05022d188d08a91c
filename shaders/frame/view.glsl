// The camera, now and one frame ago.
#include "lib/planet.glsl"
#include "render/frame/uniforms.hpp#FrameUniforms"

vec3 camera_position() { return vec3(0.0, view.altitude, 0.0); }

vec3 view_direction(vec2 uv) {
    return normalize(view.basis * vec3((uv * 2.0 - 1.0) * view.tan_half_fov + view.shift, -1.0));
}

// Where a point at `offset` from a camera falls in its picture; far outside it for a point behind.
vec2 project(View camera, vec3 offset) {
    vec3 local = offset * camera.basis;
    return local.z < -1e-6 ? 0.5 - 0.5 * (local.xy / local.z + camera.shift) / camera.tan_half_fov : vec2(-1e3);
}

bool in_picture(vec2 uv) { return all(lessThanEqual(abs(uv - 0.5), vec2(0.5))); }

// Noise follows this, so that tiles join without a seam.
ivec2 picture_pixel(ivec2 pixel) { return pixel + ivec2(view.origin); }
