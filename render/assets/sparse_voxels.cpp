#include "render/assets/sparse_voxels.hpp"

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

std::size_t SparseVoxels::clamp_outliers() {
    constexpr int least_gap_octaves = 6;
    constexpr double largest_share = 1e-3;
    struct Octave {
        double voxels = 0;
        float greatest = 0;
    };
    constexpr int lowest_exponent = std::numeric_limits<float>::min_exponent;
    std::array<Octave, std::numeric_limits<float>::max_exponent - lowest_exponent> octaves{};
    double all = 0;
    const auto count = [&](float value, double voxels) {
        if (value <= 0) return;
        Octave& octave = octaves.at(static_cast<std::size_t>(std::max(std::ilogb(value) - lowest_exponent, 0)));
        octave = {octave.voxels + voxels, std::max(octave.greatest, value)};
        all += voxels;
    };
    for (const Block& block : blocks) {
        for (const float value : block.values) count(value, 1);
    }
    for (const Tile& tile : tiles) count(tile.value, std::pow(tile.width * side, 3));

    double above = 0;
    int gap = 0;
    Octave outliers;  // Their number, and the greatest of the rest.
    for (auto octave = octaves.rbegin(); octave != octaves.rend() && above <= std::max(largest_share * all, 1.0);
         ++octave) {
        if (octave->voxels > 0 && above > 0 && gap >= least_gap_octaves) outliers = {above, octave->greatest};
        gap = octave->voxels > 0 ? 0 : gap + 1;
        above += octave->voxels;
    }
    if (outliers.voxels == 0) return 0;
    for (Block& block : blocks) {
        for (float& value : block.values) value = std::min(value, outliers.greatest);
    }
    for (Tile& tile : tiles) tile.value = std::min(tile.value, outliers.greatest);
    return static_cast<std::size_t>(outliers.voxels);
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
