// How hard it rains or snows where the camera is; from precipitation/at_camera.frag.
#include "lib/math.glsl"
#include "render/scene/scene.hpp"

layout(rgba32f) readonly uniform image2D falling_at_camera;

// The share of the drops or flakes that are there, from 0 to 1.
float falling_strength(int kind) {
    const float FULL_AT = 0.25;  // of the heaviest fall's extinction
    vec2 shares = imageLoad(falling_at_camera, ivec2(0)).rg;
    return sqrt(saturate((kind == PRECIPITATION_KIND_SNOW ? shares.g : shares.r) / FULL_AT));
}
