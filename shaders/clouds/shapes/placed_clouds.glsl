// Clouds and holes that the artist has placed.
#include "clouds/media/common.glsl"
#include "lib/solid.glsl"

#if ADDED_CLOUDS > 0
struct AddedCloud {
    Solid solid;
    int layer;
    float base;
    float height;
};
uniform AddedCloud added_clouds[ADDED_CLOUDS];
#endif
#if CLEARED_HOLES > 0
uniform Solid cleared_holes[CLEARED_HOLES];
#endif

// Metres outside the nearest hole.
float outside_holes(vec3 p, float altitude) {
    float outside = NEVER;
#if CLEARED_HOLES > 0
    for (int i = 0; i < CLEARED_HOLES; ++i)
        outside = min(outside, -solid_depth(cleared_holes[i], vec3(p.x, altitude, p.z)));
#endif
    return outside;
}
