// A quad for each tile of the target that is of one kind. The other tiles' quads collapse to nothing.
// In:  a texel for each tile with its kind, and the kind that is wanted; see Tiles in pass.hpp.
// Out: `uv`, from 0 to 1 across the target.
uniform float mask_depth;
uniform sampler2D tile_kinds;
uniform int tile_kind;
uniform vec2 tile_share;  // of the target's size
out vec2 uv;

void main() {
    ivec2 tiles = textureSize(tile_kinds, 0);
    int across = tiles.x;
    ivec2 tile = ivec2(gl_VertexID / 6 % across, gl_VertexID / 6 / across);
    ivec2 corner = (ivec2(0x16, 0x34) >> gl_VertexID % 6) & 1;
    bool is_wanted = int(texelFetch(tile_kinds, tile, 0).r * 255.0 + 0.5) == tile_kind;
    // The pixels along a quad's diagonal are shaded twice, so four tiles of a kind share one quad.
    ivec2 first = tile & ~1;
    bool is_shared = ivec4(textureGather(tile_kinds, vec2(first + 1) / vec2(tiles)) * 255.0 + 0.5) == ivec4(tile_kind);
    int side = is_shared ? (tile == first ? 2 : 0) : int(is_wanted);
    uv = min(vec2(tile + side * corner) * tile_share, 1.0);
    gl_Position = vec4(uv * 2.0 - 1.0, mask_depth * 2.0 - 1.0, 1.0);
}
