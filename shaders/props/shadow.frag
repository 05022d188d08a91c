// Draws a prop into a shadow map.
// In:  the frond map, for trees.
// Out: depth alone, with the gaps in foliage cut out.
#include "props/cutout.glsl"

void main() { cut_out(); }
