// The water's planar reflection is a second picture, seen from as far under the water as the camera is over it. Its
// rays start where they come out.
#include "frame/view.glsl"

float ray_start(vec3 direction) {
    return IN_REFLECTION == 1 ? sphere_crossings(view.altitude, direction.y, reflection_level).y : 0.0;
}

bool is_under_reflection_plane(float altitude) { return IN_REFLECTION == 1 && altitude < reflection_level; }
