#include "render/assets/distance_field.hpp"

#include <gtest/gtest.h>

#include <glm/geometric.hpp>

namespace virga::test {
namespace {

TEST(DistanceField, IsNeverTooFarAndWithinTwoCellsOfTheTruth) {
    const std::vector<glm::ivec3> full{{1, 2, 3}, {7, 7, 0}, {20, 9, 17}};
    SparseVoxels voxels;
    for (const glm::ivec3 voxel : full) {
        SparseVoxels::Block& block = voxels.blocks.emplace_back(SparseVoxels::Block{voxel / SparseVoxels::side});
        block.values.at(SparseVoxels::Block::index_of(voxel % SparseVoxels::side)) = 1;
    }
    for (const std::size_t most_cells : {10'000U, 500U}) {
        const DistanceField field(voxels, glm::ivec3(0), glm::ivec3(23), most_cells);
        ASSERT_LE(field.distances.size(), most_cells);
        auto stored = field.distances.begin();
        for_each_place(field.size, [&](glm::ivec3 cell) {
            const auto width = static_cast<float>(field.cell);
            // The cells start one voxel early, since filtering spreads each voxel as far as its neighbours' centres.
            const glm::vec3 centre = (glm::vec3(cell) + 0.5F) * width - 1.0F;
            float truth = 12 * width;
            for (const glm::vec3 voxel : full)
                truth = std::min(truth, glm::length(glm::max(glm::abs(centre - voxel) - 1.0F, 0.0F)));
            const float given = static_cast<float>(*stored++) * VoxelGrid::distance_step * width;
            EXPECT_LE(given, truth + (truth == 12 * width ? width : 1e-4F));
            EXPECT_GE(given, truth - 2 * width);
        });
    }
}

}  // namespace
}  // namespace virga::test
