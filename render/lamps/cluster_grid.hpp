#pragma once

#include "render/frame/froxel_grid.hpp"

namespace virga {

/// Finds the clusters that a lamp or a volume touches. The picture is cut into tiles, each a cone of directions, and a
/// cluster is one slice of froxels in one tile. Lamps and volumes are convex, so in each tile they touch one run of
/// slices.
class ClusterGrid {
public:
    /// From `first` up to, but without, `end`.
    struct Slices {
        int first = 0;
        int end = 0;

        [[nodiscard]] bool empty() const { return first >= end; }
        [[nodiscard]] Slices joined(Slices other) const;
    };

    /// A sphere, cut by an oriented box. Its centre is an offset from the camera.
    struct Reach {
        glm::vec3 centre{0};
        float radius = 0;
        glm::mat3 basis{1};
        /// The box's corners, from the camera and along its own axes.
        glm::vec3 low{0};
        glm::vec3 high{0};
    };

    /// It keeps its memory from one frame to the next.
    void place(const Frame& frame);

    /// How many tiles span the picture. The last may reach beyond it.
    [[nodiscard]] glm::vec2 tiles_across() const { return tiles_across_; }
    /// Row by row.
    [[nodiscard]] std::size_t tile_count() const { return tiles_.size(); }

    [[nodiscard]] Reach reach_of(const Lamp& lamp) const;
    [[nodiscard]] Reach reach_of(const FogVolume& volume) const;
    [[nodiscard]] Slices slices_touched(std::size_t tile, const Reach& reach) const;

private:
    struct Cone {
        glm::vec3 axis;
        float cosine;
        float sine;
    };

    [[nodiscard]] glm::vec3 offset_to(glm::vec3 position) const;
    [[nodiscard]] int slice_at(float distance) const;

    glm::vec3 camera_{0};
    bool is_wet_ = false;  ///< Then the ground mirrors a spot outside its cone too.
    glm::vec2 tiles_across_{1};
    std::vector<Cone> tiles_;
    std::vector<float> slice_ends_;  ///< Of all but the last, which has none.
};

}  // namespace virga
