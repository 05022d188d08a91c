// The cloudless sky as the camera sees it, from the sky-view LUT.
#include "render/sky/sky_luts.hpp"
#include "sky/panorama.glsl"

uniform sampler2D sky_view_lut;

vec3 clear_sky(vec3 direction) {
    return textureLod(sky_view_lut, panorama_uv(direction, false, float(SKY_VIEW_LUT_SIZE.y)), 0.0).rgb;
}
