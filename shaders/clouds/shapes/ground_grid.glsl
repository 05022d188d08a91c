// Finds a place in a GroundGrid.
#include "render/clouds/shapes/ground_grid.hpp"

// Returns the nearest cell, and how many metres outside the grid the place is.
int ground_cell_at(vec3 placement, vec2 xz, out float outside) {
    vec2 place = (xz - placement.xy) / placement.z;
    vec2 nearest = clamp(place, 0.0, float(GROUND_CELLS_ACROSS) - 1e-3);
    outside = distance(place, nearest) * placement.z;
    return int(nearest.y) * GROUND_CELLS_ACROSS + int(nearest.x);
}
