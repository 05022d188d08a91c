// Where the cells of the light volume lie; see light_grid.hpp.
#include "lib/planet.glsl"
#include "render/clouds/light_volume/light_grid.hpp#LightGridUniforms"

// A cascade is given as its corner from the camera, the width of a cell, and one over its own width.
vec2 cascade_uv(vec4 cascade, vec2 xz) { return (xz - cascade.xy) * cascade.w; }
