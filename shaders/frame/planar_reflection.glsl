// The water's reflection is a second picture, seen from as far under the water as the camera is over it. Its rays
// start where they come out.
#include "lib/view.glsl"

uniform float mirror_level;

float ray_start(vec3 direction) {
    return MIRRORED == 1 ? sphere_crossings(view.altitude, direction.y, mirror_level).y : 0.0;
}

bool is_drowned(float altitude) { return MIRRORED == 1 && altitude < mirror_level; }
