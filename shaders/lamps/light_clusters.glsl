// Clustered lights: which lamps and fog volumes touch each cluster of froxels. See cluster_grid.hpp.
#include "frame/froxel_grid.glsl"
#include "frame/view.glsl"
#include "gl/table.glsl"
#include "render/lamps/light_clusters.hpp#ClusterTile"

layout(r32ui) readonly uniform uimage2D cluster_items;
uniform vec2 cluster_tiles_across;

ClusterTile cluster_tile(vec2 uv) {
    ivec2 count = ivec2(ceil(cluster_tiles_across));
    ivec2 at = clamp(ivec2(uv * cluster_tiles_across), ivec2(0), count - 1);
    return cluster_tile_at(at.y * count.x + at.x);
}

// A lamp or a volume, at a place in the list.
struct ClusterItem {
    int index;
    ivec2 slices;  // that it touches, from x up to y
};

ClusterItem cluster_item(int place) {
    int word = int(imageLoad(cluster_items, in_table(place)).r);
    return ClusterItem(word >> 2 * SLICE_BITS, ivec2(word >> SLICE_BITS, word) & ((1 << SLICE_BITS) - 1));
}

int slice_past_volumes(ClusterTile tile) {
    int end = 0;
#if VOLUMES
    for (int place = tile.first_volume; place < tile.end; ++place) end = max(end, cluster_item(place).slices.y);
#endif
    return end;
}

bool is_among(ivec2 slices, int slice) { return slice >= slices.x && slice < slices.y; }

// Goes through the lamps, or the volumes, of one cluster.
struct ClusterWalk {
    int next;  // in the list of items
    int end;
    int slice;
    int index;  // of the present one; negative once there is none
};

bool walk_on(inout ClusterWalk walk) {
    walk.index = -1;
    if (walk.next < walk.end) do {
            ClusterItem item = cluster_item(walk.next++);
            walk.index = is_among(item.slices, walk.slice) ? item.index : -1;
        } while (walk.index < 0 && walk.next < walk.end);
    return walk.index >= 0;
}

ClusterWalk lamps_in(ClusterTile tile, int slice) { return ClusterWalk(tile.first_lamp, tile.first_volume, slice, -1); }
ClusterWalk volumes_in(ClusterTile tile, int slice) { return ClusterWalk(tile.first_volume, tile.end, slice, -1); }

// The test comes after the body, since llvmpipe would otherwise run the body once more, with all its lanes masked.
#define FOR_EACH_IN(walk, statement) \
    if (walk_on(walk)) do {          \
            statement;               \
    } while (walk_on(walk))
