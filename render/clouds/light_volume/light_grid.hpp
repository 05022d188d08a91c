// Where the cells of the light volume lie. See clouds/volume/grid.glsl.
#pragma once

#include "render/clouds/media.hpp"

namespace virga {

/// Nested square grids round the camera, or round media that have bounds, all with the same slices in altitude. They
/// drift with the chief medium and move by whole cells, so a cell holds the same cloud from one refresh to the next.
class LightGrid {
public:
    static constexpr int cascades = 4;  // CASCADES

    struct Cascade {
        glm::dvec2 corner_m{0};  ///< In the chief medium's drifting space.
        float cell_m = 0;
    };

    LightGrid(const Frame& frame, const MediaSet& all);

    /// Of one cascade.
    [[nodiscard]] glm::ivec3 size() const { return {cells_, cells_, slices_}; }
    /// Where one belongs now. The finest is 0.
    [[nodiscard]] Cascade cascade(int index) const;
    /// Its corner from the camera, its cell, and one over its width.
    [[nodiscard]] glm::vec4 placement(const Cascade& cascade) const;
    [[nodiscard]] gl::Inputs inputs() const;

private:
    /// Each medium spreads its share of the slices evenly over its own altitudes.
    struct Band {
        float bottom_m;
        float top_m;
        float slices;
    };

    [[nodiscard]] float finest_reach_m() const;
    [[nodiscard]] float slice_at(float altitude_m) const;
    [[nodiscard]] float altitude_at(float slice) const;

    int cells_;
    int slices_;
    float finest_cell_m_ = 0;
    float camera_gap_m_ = 0;
    glm::dvec2 camera_m_;
    glm::dvec2 centre_m_;
    std::vector<Band> bands_;
};

}  // namespace virga
