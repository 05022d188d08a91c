// Classifies tiles into those that a fog volume may touch, and the rest.
// In:  the clusters.
// Out: 1 in the red byte of each tile that one may touch.
#include "lamps/light_clusters.glsl"
#include "render/gl/passes/pass.hpp"

layout(location = 0) out vec4 kind;

void main() {
    bool is_touched = false;
    for (int i = 0; i < 4; ++i) {
        ClusterTile tile = cluster_tile((floor(gl_FragCoord.xy) + vec2(i & 1, i >> 1)) * float(TILE_SIDE) / view.size);
        is_touched = is_touched || tile.first_volume < tile.end;
    }
    kind = vec4(is_touched) / 255.0;
}
