#include "render/clouds/growth/mesh_outline.hpp"

#include <glm/geometric.hpp>
#include <utility>

namespace virga {
namespace {

using Triangle = std::array<glm::vec3, 3>;

/// As placing_rows, in shaders/models/placing.glsl.
glm::vec3 vertex_at_rest(const ModelData& model, std::span<const glm::mat4x3> pose, const ModelPart& part, int instance,
                         std::uint32_t vertex) {
    using enum ModelPart::Placing;
    const glm::vec4 own(model.vertices[vertex].position, 1);
    const auto after_offset = [&](std::int64_t count) { return static_cast<std::size_t>(part.offset + count); };
    if (part.placing == none) return own;
    if (part.placing == instances) return model.instances[after_offset(instance)] * own;
    if (part.placing == bones) return pose[after_offset(instance)] * own;
    const SkinWeights& skinned = model.skin_weights[after_offset(vertex)];
    glm::vec3 sum = skinned.weights == glm::vec4(0) ? glm::vec3(own) : glm::vec3(0);
    for (int i = 0; i < 4; ++i) sum += skinned.weights[i] * (pose[static_cast<std::size_t>(skinned.bones[i])] * own);
    return sum;
}

template <class Visit>
void for_each_triangle(const ModelData& model, const Visit& visit) {
    const std::vector<glm::mat4x3> pose = model.rig.pose({});
    for (const ModelPart& part : model.parts) {
        const std::span indices =
            std::span(model.indices)
                .subspan(static_cast<std::size_t>(part.first_index), static_cast<std::size_t>(part.indices));
        for (int instance = 0; instance < part.instances; ++instance) {
            const auto vertex = [&](std::size_t i) { return vertex_at_rest(model, pose, part, instance, indices[i]); };
            for (std::size_t i = 0; i + 2 < indices.size(); i += 3)
                visit(Triangle{vertex(i), vertex(i + 1), vertex(i + 2)});
        }
    }
}

/// Raises each corner near the triangle to its depth in a skin round that. The skin is about one spacing thick each
/// way, so that no path from corner to corner slips through it.
void coat(ScalarGrid& grid, const Triangle& triangle, glm::vec3 half_thickness) {
    const auto [a, b, c] = triangle;
    const auto steps_along = [&](glm::vec3 side) { return static_cast<int>(glm::length(side / half_thickness)) + 1; };
    const float thinnest = std::min({half_thickness.x, half_thickness.y, half_thickness.z});
    const int rows = std::max(steps_along(b - a), steps_along(c - a));
    for (int row = 0; row <= rows; ++row) {
        const float share = static_cast<float>(row) / static_cast<float>(rows);
        const glm::vec3 from = glm::mix(a, b, share);
        const glm::vec3 across = (c - b) * share;
        const int columns = steps_along(across);
        for (int column = 0; column <= columns; ++column) {
            const glm::vec3 point = from + across * (static_cast<float>(column) / static_cast<float>(columns));
            grid.change_within(Box::round(point, 2.0F * half_thickness), [&](glm::vec3 at, float& depth) {
                depth = std::max(depth, thinnest * (1 - glm::length((at - point) / half_thickness)));
            });
        }
    }
}

/// Whatever a flood from the box's first corner does not reach is inside.
void fill_hollows(ScalarGrid& grid) {
    ScalarGrid reached(grid.box(), grid.size(), 0);
    for (std::vector<glm::ivec3> front{glm::ivec3(0)}; !front.empty();) {
        const glm::ivec3 corner = glm::clamp(front.back(), glm::ivec3(0), grid.size() - 1);
        front.pop_back();
        if (grid[corner] > 0 || std::exchange(reached[corner], 1) > 0) continue;
        for (const glm::ivec3 step : {glm::ivec3(1, 0, 0), {0, 1, 0}, {0, 0, 1}})
            front.insert(front.end(), {corner + step, corner - step});
    }
    for_each_place(grid.size(), [&](glm::ivec3 corner) {
        if (reached[corner] == 0 && grid[corner] <= 0) grid[corner] = grid.widest_spacing();
    });
}

}  // namespace

void fill_with_mesh(ScalarGrid& grid, const ModelData& model, const glm::mat3& tilt, glm::vec3 size) {
    constexpr float skin_spacings = 0.8F;
    const glm::vec3 skin = skin_spacings * grid.spacing();
    const Box own{model.box.low, model.box.high};
    // The skin adds to the size.
    const glm::vec3 stretch = glm::max(size - 2.0F * skin, size / 2.0F) / glm::max(own.size(), 1e-9F);
    for_each_triangle(model, [&](Triangle triangle) {
        for (glm::vec3& vertex : triangle)
            vertex = tilt * (stretch * (glm::clamp(vertex, own.low, own.high) - own.centre()));
        coat(grid, triangle, skin);
    });
    fill_hollows(grid);
}

}  // namespace virga
