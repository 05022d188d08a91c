#include "render/io/vdb/sparse_voxels.hpp"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <map>

namespace virga {

void SparseVoxels::add(const Block& block) {
    const float first = block.values.front();
    if (std::ranges::any_of(block.values, [&](float value) { return value != first; })) {
        blocks.push_back(block);
    } else if (first > 0) {
        tiles.push_back({block.place, 1, first});
    }
}

SparseVoxels SparseVoxels::halved() const {
    SparseVoxels coarse;
    coarse.to_file = glm::scale(glm::translate(to_file, glm::dvec3(0.5)), glm::dvec3(2));
    std::map<std::array<int, 3>, Block*> parents;
    const auto add_to_parent = [&](const Block& block) {
        const glm::ivec3 place = block.place >> 1;
        Block*& parent = parents[{place.x, place.y, place.z}];
        if (parent == nullptr) parent = &coarse.blocks.emplace_back(Block{place, {}});
        const glm::ivec3 corner = (block.place & 1) * (side / 2);
        for_each_place(glm::ivec3(side), [&](glm::ivec3 voxel) {
            parent->values[Block::index_of(corner + (voxel >> 1))] += block.values[Block::index_of(voxel)] / 8;
        });
    };
    std::ranges::for_each(blocks, add_to_parent);
    for (const Tile& tile : tiles) {
        if (tile.width > 1) {
            coarse.tiles.push_back({tile.place >> 1, tile.width / 2, tile.value});
        } else {
            Block even{tile.place, {}};
            even.values.fill(tile.value);
            add_to_parent(even);
        }
    }
    return coarse;
}

}  // namespace virga
