#pragma once

#include "render/gl/bindings.hpp"
#include "render/scene/voxel_grid.hpp"

namespace virga {

/// The bricks and the page tables of all the grids that a scene shows, on the GPU.
class VoxelAtlas {
public:
    /// Where a grid's own numbers start.
    struct Shelf {
        std::uint64_t identity = 0;
        int first_page = 0;
        int first_sheet = 0;

        bool operator==(const Shelf&) const = default;
    };

    /// Uploads those that are not in their places yet. With none, it frees its memory.
    void hold(std::span<const VoxelGrid* const> grids);
    [[nodiscard]] const Shelf& shelf_of(const VoxelGrid& grid) const;
    /// For clouds/media/voxels.glsl.
    [[nodiscard]] gl::Bindings values() const { return {{"bricks", &bricks_}, {"Pages", &pages_}}; }

private:
    std::vector<Shelf> shelves_;
    gl::Texture bricks_{{"volume bricks", GL_R16F}};
    gl::Buffer pages_;
};

}  // namespace virga
