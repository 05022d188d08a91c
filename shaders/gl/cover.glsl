// For the vertex shader of a pass over its whole target: one triangle that covers it, or a quad for each tile of one
// kind. See Tiles in pass.hpp.
uniform float mask_depth;  // that the pass's mask selects

out vec2 uv;  // from 0 to 1 across the target

#if TILED
uniform sampler2D tile_kinds;
uniform int tile_kind;
uniform vec2 tile_share;  // of the target's size

// The other tiles' quads collapse to nothing.
vec2 vertex_uv() {
    ivec2 tiles = textureSize(tile_kinds, 0);
    int index = gl_VertexID / 6;
    int row = int((float(index) + 0.5) / float(tiles.x));
    ivec2 tile = ivec2(index - row * tiles.x, row);
    ivec2 corner = (ivec2(0x16, 0x34) >> gl_VertexID - 6 * index) & 1;
    // The pixels along a quad's diagonal are shaded twice, so four tiles of a kind share one quad.
    ivec2 first = tile & ~1;
    vec4 kinds = floor(textureGather(tile_kinds, vec2(first + 1) / vec2(tiles)) * 255.0 + 0.5);
    vec2 own_row = tile.y == first.y ? kinds.wz : kinds.xy;
    bool is_wanted = (tile.x == first.x ? own_row.x : own_row.y) == float(tile_kind);
    int side = kinds == vec4(tile_kind) ? (tile == first ? 2 : 0) : int(is_wanted);
    return min(vec2(tile + side * corner) * tile_share, 1.0);
}
#else
vec2 vertex_uv() { return vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0; }
#endif

void cover_target() {
    uv = vertex_uv();
    gl_Position = vec4(uv * 2.0 - 1.0, mask_depth * 2.0 - 1.0, 1.0);
}
