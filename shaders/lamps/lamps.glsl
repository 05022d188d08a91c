// Point and spot lamps.
#include "lamps/light_clusters.glsl"
#include "props/shadows.glsl"
#include "render/lamps/light_clusters.hpp#Lamp"

// All that dims a lamp but the inverse square, for a point at `offset` from it.
float lamp_reach(Lamp lamp, vec3 offset, vec3 normal) {
    float distance2 = dot(offset, offset) + 1e-8;
    float cone = saturate(dot(offset, lamp.axis) * inversesqrt(distance2) * lamp.cone_scale + lamp.cone_offset);
    float window = saturate(1.0 - square(square(distance2 / square(lamp.range))));
    return cone * cone * window * window * prop_lamp_visibility(offset, normal, lamp.shadow_row, lamp.shadow_near);
}
