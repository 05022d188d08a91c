// Where the cells of the light volume lie; see light_grid.hpp.
#include "lib/planet.glsl"
#include "render/clouds/light_volume/light_grid.hpp#LightGridUniforms"

// From 0 at the floor of the lowest slice to SLICES at the ceiling of the highest.
float slice_at(float altitude) {
    float slice = 0.0;
    for (int i = 0; i < BANDS; ++i) slice += bands[i].z * saturate((altitude - bands[i].x) * bands[i].y);
    return slice;
}

// A cascade is given as its corner from the camera, the width of a cell, and one over its own width.
vec2 cascade_uv(vec4 cascade, vec2 xz) { return (xz - cascade.xy) * cascade.w; }
