// Which lamps and fog volumes touch each cluster: 8x8 froxels of one slice. See clusters.cpp.
#include "fog/froxels.glsl"

struct Cluster {
    int first_lamp;
    int first_volume;
    int end;
    bool lamps_changed;  // since the previous frame
};
layout(std430) readonly buffer cluster_buffer { Cluster clusters[]; };
layout(std430) readonly buffer cluster_item_buffer { int cluster_items[]; };
uniform vec3 froxel_grid;

const float CLUSTER_WIDTH = 8.0;

Cluster cluster_at(vec2 uv, float depth) {
    ivec3 count = ivec3(ceil(froxel_grid.xy / CLUSTER_WIDTH), froxel_grid.z);
    ivec3 at = clamp(ivec3(vec3(uv / CLUSTER_WIDTH, depth) * froxel_grid), ivec3(0), count - 1);
    return clusters[(at.y * count.x + at.x) * count.z + at.z];
}
