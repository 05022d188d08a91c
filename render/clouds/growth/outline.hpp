// The smooth form that a placed cloud grows on. It is in the cloud's *upright frame*: metres from its position, turned
// by its heading alone. So up is up, and moving or turning the cloud changes nothing here.
#pragma once

#include "render/assets/model_data.hpp"
#include "render/clouds/growth/scalar_grid.hpp"

namespace virga {

struct Outline {
    PlacedShape shape = PlacedShape::ellipsoid;
    std::shared_ptr<const ModelData> model{};
    glm::vec3 size{1};
    glm::mat3 tilt{1};  ///< From its own axes.
    bool flat_base = true;
    std::vector<Stroke> strokes{};
    /// A length that stands for its size, and sets that of its lobes. Strokes change it only in large steps, so most
    /// leave the lobes elsewhere as they were.
    float scale_m = 1;
    /// The same without its strokes, so that none of them shifts the rest of the cloud.
    float own_scale_m = 1;

    static Outline of(const PlacedCloud& placed, std::shared_ptr<const ModelData> model);

    /// The height of the base. Where that is not flat, it is the lowest point.
    [[nodiscard]] float base_m() const;
    /// Round all of it that is above the base.
    [[nodiscard]] Box bounds() const;

    /// The depth inside it, on a grid over `box`. It goes on under the base.
    [[nodiscard]] ScalarGrid depths(const Box& box, glm::ivec3 corners) const;
    /// Moves each value toward -1 where it is painted crisp, and toward 1 where it is painted torn.
    void paint(ScalarGrid& tearing) const;

    bool operator==(const Outline&) const = default;
};

}  // namespace virga
