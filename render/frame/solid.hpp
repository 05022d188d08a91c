#pragma once

#include "render/frame/view.hpp"
#include "render/scene/orientation.hpp"

namespace virga {

/// An oriented box or ellipsoid; see frame/solid.glsl.
// Shared with GLSL.
struct Solid {
    Shape shape = Shape::box;
    glm::vec3 centre{0};
    glm::vec3 half_size{1};
    glm::mat3 basis{1};

    static Solid of(const PlacedCloud& placed, const View& view) {
        return {placed.shape == PlacedShape::box ? Shape::box : Shape::ellipsoid, view.to_local(placed.position),
                placed.size / 2.0F, basis_from(placed.rotation)};
    }
};

}  // namespace virga
