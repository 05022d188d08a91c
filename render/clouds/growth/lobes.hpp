// Grows a cloud as lobes on lobes, after Bouthors and Neyret (2004).
#pragma once

#include "render/clouds/growth/chance.hpp"
#include "render/clouds/growth/outline.hpp"

namespace virga {

/// All that a cloud's form depends on.
struct Recipe {
    Outline outline;
    Species species = Species::mediocris;
    glm::ivec2 seeds{1};  ///< Its own, and its layer's.
    float keep_shape = 1;

    static Recipe of(const PlacedCloud& placed, const Scene& scene, std::shared_ptr<const ModelData> model);

    /// Round the cloud, and as far as the march's detail carries it.
    [[nodiscard]] Box bounds() const;
    bool operator==(const Recipe&) const = default;
};

/// Over the recipe's bounds.
struct GrownField {
    ScalarGrid depths;   ///< In metres. Outside the cloud, none overstates the distance by much.
    ScalarGrid tearing;  ///< From -1 where it is crisp to 1 where it is torn. It is coarser.
};

/// With `side` corners along each side. Fewer give the same cloud, less its smallest lobes.
GrownField grow(const Recipe& recipe, int side);

}  // namespace virga
