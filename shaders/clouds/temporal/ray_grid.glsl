// This frame's rays form a grid with one in each block, shifted by the Bayer offset.
#include "frame/view.glsl"
#include "render/clouds/march/march.hpp"

ivec2 ray_pixel(ivec2 block) { return min(block * BLOCK_SIDE + ray_offset, ivec2(view.size) - 1); }

// A pixel's place in that grid: whole numbers at the rays.
vec2 place_among_rays(ivec2 pixel) { return vec2(pixel - ray_offset) / float(BLOCK_SIDE); }
