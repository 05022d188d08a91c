#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga::glsl {

/// What props/meshes.glsl can make. The first four are the values of PropShape.
enum class Mesh { box, column, sphere, tree, far_tree };

inline constexpr int column_sides = 20;
inline constexpr glm::ivec2 sphere_quads{24, 12};  ///< Round it, and from pole to pole.
/// The trunk's sides and rings, and the boughs.
inline constexpr glm::ivec3 tree_parts{8, 3, 64};
inline constexpr glm::ivec3 far_tree_parts{3, 1, 20};

}  // namespace virga::glsl

namespace virga {

/// One copy of a prop, as four texels of the instance table; see props/props.vert.
struct PropInstance {
    glm::vec3 position{0};
    float on_ground = 0;
    glm::vec3 size{1};
    float seed = 0;
    glm::vec3 rotation{0};  ///< Radians.
    float mesh = 0;
    glm::vec3 albedo{0};
    float luminance = 0;  ///< Its own, in the frame's units.
};

/// Every copy of every prop.
std::vector<PropInstance> scatter_props(const std::vector<Prop>& props);

/// Instances on the GPU, which can be drawn from any viewpoint.
class PropBatch {
public:
    PropBatch();

    /// Within each mesh, they are drawn in the order given.
    void upload(std::vector<PropInstance> instances);
    /// `pass` gives the fragment shader, the targets, and the geometry's depth texture and viewport, which is cleared.
    void draw(gl::PassRunner& runner, gl::Pass pass) const;

private:
    gl::Mesh quads_;
    gl::Texture table_{{"prop instances", GL_RGBA32F}};
    std::array<int, 5> counts_{};
};

}  // namespace virga
