// A triangle round each drop's streak.
// In:  the textures of place.frag.
// Out: the place in the streak, its length and distance, and its light.
#include "sprites/quad.glsl"
#include "render/precipitation/drop_sprites.hpp"

uniform sampler2D streak_ends;
uniform sampler2D streak_light;
uniform sampler2D streak_shapes;

out vec2 place;        // along it from its middle, and across it, in widths of its blur
flat out vec2 extent;  // half its length, likewise; and its distance
flat out vec4 light;

const float REACH = 2.2;  // in widths of the blur

void main() {
    int index = gl_VertexID / 3;
    ivec2 texel = ivec2(index % DROPS_ACROSS, index / DROPS_ACROSS);
    vec4 ends = texelFetch(streak_ends, texel, 0);
    vec2 shape = texelFetch(streak_shapes, texel, 0).rg;
    light = texelFetch(streak_light, texel, 0);
    extent = vec2(0.5 * distance(ends.xy, ends.zw) / max(shape.x, 1e-3), shape.y);

    int corner = gl_VertexID - 3 * index;
    float half_length = extent.x + REACH;
    place = corner == 0 ? vec2(2.4 * half_length, 0.0) : vec2(-half_length, corner == 1 ? -2.0 * REACH : 2.0 * REACH);
    vec2 along = normalize(ends.xy - ends.zw + 1e-4);
    vec2 pixel = 0.5 * (ends.xy + ends.zw) + mat2(along, -along.y, along.x) * place * shape.x;
    gl_Position = at_pixel(shape.x > 0.0 ? pixel : vec2(-1e3));
}
