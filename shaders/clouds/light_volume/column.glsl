// For the passes that solve one cascade. Each invocation has a column of cells.
#include "clouds/optics/fitted.glsl"
#include "clouds/optics/optics.glsl"
#include "clouds/light_volume/grid.glsl"
#include "gl/texels.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

uniform vec4 cascade;

const float PER_KM = 1e3;  // extinctions are stored so, to stay clear of a half float's smallest numbers
const ivec2 SIDES[4] = ivec2[](ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1));

ivec3 cell_of(int slice) { return ivec3(gl_GlobalInvocationID.xy, slice); }
float cell_width() { return cascade.z; }
float cell_height(int slice) { return max(slice_floors[slice + 1] - slice_floors[slice], 1e-3); }

// `within` runs from 0 to 1 east, up and south.
vec3 point_in_cell(int slice, vec3 within) {
    vec2 xz = cascade.xy + (vec2(gl_GlobalInvocationID.xy) + within.xz) * cell_width();
    return on_planet(vec3(xz.x, slice_floors[slice] + within.y * cell_height(slice), xz.y));
}

// In transport mean free paths. Diffusion would carry light through clear air without limit, so the air gets a free
// path too: a flux limiter (as in Koerner et al. 2014), though a constant one.
float depth_between_columns(float extinction, float other, int slice) {
    return cell_width() * (0.5 * (extinction + other) + 1.0 / (GRID_AIR_PATH * cell_height(slice)));
}
