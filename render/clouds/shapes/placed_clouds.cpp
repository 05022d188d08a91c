#include "render/clouds/shapes/placed_clouds.hpp"

namespace virga {

glm::vec2 altitudes_of(const PlacedCloud& placed) {
    // An ellipsoid is cut off low down, to give it a cloud's flat base.
    constexpr float kept_below_centre = 0.6F;
    const glm::mat3 basis = basis_from(placed.rotation.x, placed.rotation.y, placed.rotation.z);
    const glm::vec3 rises = glm::abs(glm::transpose(basis)[1] * placed.size / 2.0F);
    const bool box = placed.shape == Shape::box;
    const float half_height = box ? rises.x + rises.y + rises.z : glm::length(rises);
    return placed.position.y + half_height * glm::vec2(box ? -1 : -kept_below_centre, 1);
}

gl::Inputs placed_clouds(const Frame& frame) {
    glsl::PlacedCloudUniforms uniforms;
    std::size_t added = 0;
    std::size_t cleared = 0;
    for (const PlacedCloud& placed : frame.scene.clouds.placed) {
        const Solid solid = Solid::of(placed, frame.view);
        if (placed.mode == PlacedMode::clear) {
            uniforms.cleared_holes.at(cleared++) = solid;
        } else {
            const glm::vec2 altitudes = altitudes_of(placed);
            uniforms.added_clouds.at(added++) = {solid, placed.layer, altitudes.x, altitudes.y - altitudes.x};
        }
    }
    return {{gl::block(uniforms)},
            {{"ADDED_CLOUDS", static_cast<int>(added)}, {"CLEARED_HOLES", static_cast<int>(cleared)}}};
}

}  // namespace virga
