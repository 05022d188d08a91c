#include "render/clouds/shapes/voxel_atlas.hpp"

#include <algorithm>

namespace virga {

void VoxelAtlas::hold(std::span<const VoxelGrid* const> grids) {
    std::vector<Allocation> wanted;
    Allocation next;
    for (const VoxelGrid* grid : grids) {
        wanted.push_back({grid->identity, next.first_page, next.first_sheet});
        next.first_page += static_cast<int>(grid->pages.size());
        next.first_sheet += static_cast<int>(grid->sheets.size());
    }
    if (wanted == allocations_) return;
    // If the GPU has no room, nothing is held, and the next frame tries again.
    std::vector<Allocation> kept = std::exchange(allocations_, {});
    const glm::ivec3 size = VoxelGrid::sheet_size * glm::ivec3(1, 1, next.first_sheet);
    if (size != bricks_.size()) {
        *this = {};
        kept.clear();
    }
    if (grids.empty()) return;
    bricks_.resize(size);

    std::vector<std::uint32_t> pages;
    gl::Signature contents;
    for (std::size_t i = 0; i < grids.size(); ++i) {
        pages.insert(pages.end(), grids[i]->pages.begin(), grids[i]->pages.end());
        contents.add(wanted[i].identity);
        if (std::ranges::find(kept, wanted[i]) != kept.end()) continue;
        int sheet = wanted[i].first_sheet;
        for (const auto& texels : grids[i]->sheets)
            bricks_.upload_box({0, 0, VoxelGrid::sheet_size.z * sheet++}, VoxelGrid::sheet_size,
                               std::as_bytes(std::span(*texels)));
    }
    bricks_.set_contents(contents);
    pages_.upload(pages);
    allocations_ = std::move(wanted);
}

const VoxelAtlas::Allocation& VoxelAtlas::allocation_of(const VoxelGrid& grid) const {
    return *std::ranges::find(allocations_, grid.identity, &Allocation::identity);
}

}  // namespace virga
