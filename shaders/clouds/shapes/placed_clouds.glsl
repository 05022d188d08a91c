// Clouds and holes that the artist has placed.
#include "clouds/shapes/footprint.glsl"
#include "frame/solid.glsl"
#include "render/clouds/shapes/placed_clouds.hpp#PlacedCloudUniforms"

// Metres outside the nearest hole.
float outside_holes(vec3 p, float altitude) {
    float outside = NEVER;
#if CLEARED_HOLES > 0
    for (int i = 0; i < CLEARED_HOLES; ++i)
        outside = min(outside, -solid_depth(cleared_holes[i], vec3(p.x, altitude, p.z)));
#endif
    return outside;
}
