// Reads a sparse grid through its page table; see voxel_grid.hpp.
#include "gl/table.glsl"
#include "lib/math.glsl"
#include "render/clouds/shapes/voxel_atlas.hpp"
#include "render/assets/voxel_grid.hpp"

layout(r32ui) readonly uniform uimage2D page_table;
uniform sampler3D bricks;

struct Voxel {
    float value;
    float even;  // metres within which that value holds
};

// `voxel` counts the finest level's centres.
Voxel voxel_at(VolumeCopy copy, vec3 voxel, int level) {
    float width = float(1 << level);
    vec3 x = (voxel + 0.5) / width - 0.5;
    ivec3 first = (copy.first_voxel >> level) - 1;
    ivec3 last = copy.last_voxel >> level;
    float outside = max_of(max(vec3(first) - x, x - vec3(last + 1)) * copy.spacing);

    ivec3 page = ivec3(floor(clamp(x, vec3(first), vec3(last)) / PAGE_SIDE));
    ivec3 place = page - (first >> PAGE_BITS);
    ivec3 across = (last >> PAGE_BITS) - (first >> PAGE_BITS) + 1;
    int table = level == 0 ? copy.finest_table : copy.coarser_tables + (level - 1) * copy.table_room;
    uint entry = imageLoad(page_table, in_table(table + (place.z * across.y + place.y) * across.x + place.x)).r;
    bool has_brick = entry >= HAS_BRICK;
    vec3 within = x - PAGE_SIDE * vec3(page);

    float value = has_brick ? 0.0 : unpackHalf2x16(entry).x;
    if (has_brick) {
        int brick = copy.first_brick + int(entry - HAS_BRICK);
        ivec3 corner = (ivec3(brick) >> SHEET_BITS * ivec3(0, 1, 2)) & ivec3(ivec2((1 << SHEET_BITS) - 1), -1);
        value = textureLod(bricks, (vec3(BRICK_SIDE * corner) + within + 0.5) / vec3(textureSize(bricks, 0)), 0.0).r;
    }
    vec3 to_bricks = (PAGE_SIDE * (float(entry >> 16) - 0.5) - abs(within - 0.5 * PAGE_SIDE)) * copy.spacing;
    return Voxel(outside > 0.0 ? 0.0 : value, width * max(outside, has_brick ? 0.0 : -max_of(-to_bricks)));
}

// Metres within which that level is empty, by the distance field; not positive where it may hold something.
float distance_to_matter(VolumeCopy copy, vec3 voxel, int level) {
    vec3 place = (voxel - vec3(copy.first_voxel - 1)) / copy.distance_cell;
    vec3 within = clamp(place, vec3(0.0), vec3(copy.distance_cells) - 1e-3);
    ivec3 cell = ivec3(within);
    int index = (cell.z * copy.distance_cells.y + cell.y) * copy.distance_cells.x + cell.x;
    uint steps = imageLoad(page_table, in_table(copy.distance_field + (index >> 2))).r >> 8 * (index & 3) & 0xFFu;
    float inside = max(float(int(steps)) * DISTANCE_STEP - distance(within, vec3(cell) + 0.5), 0.0);
    // A coarser level's matter has spread by up to one and a half of its own voxels, each way.
    float spread = 1.5 * sqrt(3.0) * float((1 << level) - 1);
    return (length(vec4(place - within, inside)) * copy.distance_cell - spread) * -max_of(-copy.spacing);
}

// A mean over about two voxels of a level that need not be whole.
Voxel blended_voxel_at(VolumeCopy copy, vec3 voxel, float level) {
    level = clamp(level, 0.0, float(copy.coarsest_level));
    Voxel sum = Voxel(0.0, 0.0);
    for (int i = int(level); float(i) < level + 1.0; ++i) {
        Voxel found = voxel_at(copy, voxel, i);
        sum = Voxel(sum.value + (1.0 - abs(level - float(i))) * found.value, found.even);
    }
    return sum;
}
