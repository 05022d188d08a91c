// A quad for each tile of the target that is of one kind. The other tiles' quads collapse to nothing.
// In:  a texel for each tile with its kind, and the kind that is wanted; see Tiles in pass.hpp.
// Out: `uv`, from 0 to 1 across the target.
uniform float mask_depth;
uniform sampler2D tile_kinds;
uniform int tile_kind;
uniform vec2 tile_share;  // of the target's size
out vec2 uv;

void main() {
    int across = textureSize(tile_kinds, 0).x;
    ivec2 tile = ivec2(gl_VertexID / 6 % across, gl_VertexID / 6 / across);
    ivec2 corner = (ivec2(0x16, 0x34) >> gl_VertexID % 6) & 1;
    bool is_wanted = int(texelFetch(tile_kinds, tile, 0).r * 255.0 + 0.5) == tile_kind;
    uv = min(vec2(is_wanted ? tile + corner : tile) * tile_share, 1.0);
    gl_Position = vec4(uv * 2.0 - 1.0, mask_depth * 2.0 - 1.0, 1.0);
}
