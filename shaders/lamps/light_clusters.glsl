// Clustered lights: which lamps and fog volumes touch each cluster of froxels. See light_clusters.cpp.
#include "frame/froxel_grid.glsl"
#include "render/lamps/cluster_grid.hpp"
#include "render/lamps/light_clusters.hpp"
#include "frame/view.glsl"

layout(std140) readonly buffer cluster_buffer { Cluster clusters[]; };
layout(std430) readonly buffer cluster_item_buffer { int cluster_items[]; };

Cluster cluster_at(vec2 uv, float depth) {
    ivec3 count = ivec3(ceil(froxel_grid.xy / CLUSTER_WIDTH), froxel_grid.z);
    ivec3 at = clamp(ivec3(vec3(uv / CLUSTER_WIDTH, depth) * froxel_grid), ivec3(0), count - 1);
    return clusters[(at.y * count.x + at.x) * count.z + at.z];
}
