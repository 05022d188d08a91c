// Classifies tiles into those that an outlined fog volume may touch, and the rest.
// In:  the clusters and the volumes.
// Out: 1 in the red byte of each tile that one may touch.
#include "lamps/light_clusters.glsl"
#include "render/fog/fog_renderer.hpp#FogVolume"
#include "render/gl/passes/pass.hpp"

layout(location = 0) out vec4 kind;

void main() {
    bool is_touched = false;
    for (int i = 0; i < 4; ++i) {
        ClusterTile tile = cluster_tile((floor(gl_FragCoord.xy) + vec2(i & 1, i >> 1)) * float(TILE_SIDE) / view.size);
        for (int item = tile.first_volume; item < tile.end; ++item)
            is_touched = is_touched || fog_volume_at(cluster_item(item).index).is_outlined;
    }
    kind = vec4(is_touched) / 255.0;
}
