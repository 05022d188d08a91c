// A coarse grid of bounds on extinction: even in altitude, and finest near the camera. A cell's bound also holds for
// half a cell beyond it on every side, so a ray may trust it that far without finding the cell's walls.
#include "lib/planet.glsl"

uniform vec2 traced_altitudes;  // the lowest and highest of all the sheets

const vec3 GRID_SIZE = vec3(96.0, 96.0, 32.0);
const float GRID_SCALE = 15e3;

vec3 grid_coordinate(vec3 p, float altitude) {
    return vec3(0.5 + 0.5 * p.xz / (abs(p.xz) + GRID_SCALE), ramp(traced_altitudes.x, traced_altitudes.y, altitude));
}

// Across the ground, and in altitude.
vec2 cell_size(vec2 xz) {
    float nearer = min(abs(xz.x), abs(xz.y)) + GRID_SCALE;
    return vec2(2.0 * nearer * nearer / (GRID_SCALE * GRID_SIZE.x),
                (traced_altitudes.y - traced_altitudes.x) / GRID_SIZE.z);
}
