// The rings that raindrops leave on water. Only those near the camera can be seen, so its own rain serves for all.
#include "frame/falling.glsl"
#include "lib/hash.glsl"
#include "render/world/ground_cover.hpp#CoverUniforms"

// Each cell has one drop at a time, whose ring stays inside it. Returns the slope of the water.
vec2 rings_in_cells(vec2 place, float cell_m, int lattice, float footprint, float busy) {
    const float STRAY = 0.3;  // of a drop from the middle, in cells
    const float WAVES_IN_CELL = 9.0;
    const float STEEPEST = 0.5;
    vec2 at = (place + ring_origin) / cell_m + 0.37 * float(lattice);
    ivec2 cell = ivec2(floor(at)) & (int(RING_TILE_M / cell_m) - 1);
    float time = ring_clock + hash3(ivec3(cell, -1 - lattice)).x;
    vec3 drop = hash3(ivec3(cell, 4 * int(mod(floor(time) + 0.5, ring_cycle)) + lattice));
    float age = fract(time);
    vec2 offset = fract(at) - 0.5 - STRAY * (drop.xy - 0.5);
    float radius = length(offset) + 1e-4;
    float waves = (radius - (0.5 - 0.5 * STRAY) * sqrt(age)) * WAVES_IN_CELL;
    float resolved = ramp(0.8, 0.25, footprint * WAVES_IN_CELL / cell_m);
    return offset / radius *
           (STEEPEST * sin(2.0 * PI * waves) * smooth_ramp(0.9, 0.0, abs(waves + 0.3)) * square(1.0 - age) * resolved *
            step(drop.z, busy));
}

// How hard it rains on a point, from 0 to 1, if `exposed` of the rain gets there.
float rain_on(float exposed) { return RAIN_RINGS == 1 ? exposed * falling_strength(PRECIPITATION_KIND_RAIN) : 0.0; }

vec2 rain_rings(vec2 place, float footprint, float rain) {
#if RAIN_RINGS
    return rings_in_cells(place, 0.25, 0, footprint, 1.5 * rain) +
           rings_in_cells(place, 0.5, 1, footprint, 2.0 * rain) + rings_in_cells(place, 1.0, 2, footprint, 2.0 * rain);
#else
    return vec2(0.0);
#endif
}
