// Covers the target, and works out once what all the pixels of display.frag share.
// In:  the exposure, the scene's grade, and where this part lies in the whole picture.
// Out: `uv`, the same in the whole picture, and the grade.
#include "gl/cover.glsl"
#include "post/exposure.glsl"
#include "post/grade.glsl"

uniform vec4 tile;  // scale, then offset
uniform vec3 white_balance_gains;

out vec2 whole_uv;
flat out Grade grade;

void main() {
    cover_target();
    whole_uv = uv * tile.xy + tile.zw;
    grade = Grade(white_balance_gains, exposure_scale(), pre_exposure_cd_m2, post.bloom, post.clarity, post.saturation,
                  post.contrast, metered_wall());
}
