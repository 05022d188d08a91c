// Where the cells of the light volume lie. See clouds/light_volume/grid.glsl.
#pragma once

#include "render/clouds/density/media_set.hpp"

namespace virga::glsl {

inline constexpr int cascade_count = 4;
/// Each cascade's cells are this many times as wide as the last one's.
inline constexpr float cascade_ratio = 3;
inline constexpr std::size_t max_light_slices = 4 + 4 * max_media;

struct LightGridUniforms {
    /// For each medium: its lowest altitude, one over its height, and its share of the slices.
    std::array<glm::vec3, max_media> bands{};
    std::array<float, max_light_slices + 1> slice_floors{};  ///< Altitudes. The last is the highest slice's ceiling.
    glm::vec2 cascades_centre{0};
    float finest_cell = 0;   ///< Its width in metres.
    float finest_reach = 0;  ///< How far from the centre the finest cascade is read.
    float camera_gap = 0;    ///< In altitude, from the camera to the nearest medium.
    int slice_count = 0;
};

/// Where the published cascades lie, as LightGrid::placement gives it.
struct CascadeUniforms {
    std::array<glm::vec4, cascade_count> cascades{};
};

}  // namespace virga::glsl

namespace virga {

/// Nested square grids round the camera, or round media that have bounds, all with the same slices in altitude. They
/// drift with the dominant medium and move by whole cells, so a cell holds the same cloud from one refresh to the next.
class LightGrid {
public:
    struct Cascade {
        glm::dvec2 corner_m{0};  ///< In the dominant medium's drifting space.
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
