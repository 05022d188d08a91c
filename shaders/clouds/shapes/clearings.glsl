// The holes that the artist has cleared.
#include "frame/solid.glsl"
#include "render/clouds/shapes/clearings.hpp#ClearingUniforms"

// Metres outside the nearest, of those from `first` on.
float outside_holes(vec3 p, float altitude, int first) {
    float outside = NEVER;
#if CLEARINGS > 0
    for (int i = 0; i < CLEARINGS; ++i)
        outside = min(outside, i < first ? NEVER : -solid_depth(hoisted_clearings[i], vec3(p.x, altitude, p.z)));
#endif
    return outside;
}

float outside_holes(vec3 p, float altitude) { return outside_holes(p, altitude, 0); }
