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

// Each added cloud brings its own base, which takes over wherever that cloud is the nearer.
void add_placed_clouds(inout Envelope e, vec3 p) {
#if ADDED_CLOUDS > 0
    for (int i = 0; i < ADDED_CLOUDS; ++i) {
        float depth = solid_depth(added_clouds[i].solid, vec3(p.x, e.altitude, p.z));
        float above_base = e.altitude - added_clouds[i].base;
        float share =
            smooth_ramp(-0.3, 0.3, (min(depth, above_base) - min(e.depth, e.above_base)) / form.billow_depth);
        share = added_clouds[i].layer == form.layer ? share : 0.0;
        e.depth = mix(e.depth, depth, share);
        e.above_base = mix(e.above_base, above_base, share);
        e.height = mix(e.height, added_clouds[i].height, share);
        e.density = mix(e.density, 1.0 + e.rain, share);
        e.anvil *= 1.0 - share;
        e.ceiling.y = min(e.ceiling.y, -depth - form.billow_depth);
    }
#endif
}
