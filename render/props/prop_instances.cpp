#include "render/props/prop_instances.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <random>

#include "render/models/models.hpp"

namespace virga {
namespace {

int quad_count(glsl::Mesh mesh) {
    const auto of_tree = [](glm::ivec3 parts) { return parts.x * parts.y + 2 * parts.z; };
    switch (mesh) {
        case glsl::Mesh::box:
            return 6;
        case glsl::Mesh::column:
            return 3 * glsl::column_sides;
        case glsl::Mesh::sphere:
            return glsl::sphere_quads.x * glsl::sphere_quads.y;
        case glsl::Mesh::tree:
            return of_tree(glsl::tree_parts);
        default:
            return of_tree(glsl::far_tree_parts);
    }
}

/// Only indices, so that a quad's two triangles share their vertices' work.
gl::Mesh quads_mesh() {
    std::vector<std::uint32_t> indices;
    for (int quad = 0; quad < quad_count(glsl::Mesh::sphere); ++quad) {
        for (const int corner : {0, 1, 2, 2, 1, 3}) indices.push_back(static_cast<std::uint32_t>(4 * quad + corner));
    }
    constexpr std::array<float, 1> no_vertices{};
    return {std::span<const float>(no_vertices), {}, indices};
}

}  // namespace

PropBatch::PropBatch() : quads_(quads_mesh()) {}

std::vector<PropInstance> scatter_props(const std::vector<Prop>& props) {
    std::vector<PropInstance> instances;
    for (const Prop& prop : props) {
        // The engine's output is the same everywhere; the standard distributions' is not.
        std::mt19937 engine(static_cast<std::uint32_t>(prop.seed));
        const auto random = [&] { return static_cast<float>(engine() >> 8U) / 16777216.0F; };
        for (int copy = 0; copy < prop.count; ++copy) {
            PropInstance instance{prop.position,
                                  prop.on_ground ? 1.0F : 0.0F,
                                  prop.size,
                                  std::floor(random() * 65536),
                                  glm::radians(prop.rotation),
                                  static_cast<float>(prop.shape),
                                  prop.albedo};
            if (prop.count > 1) {
                const float angle = 2 * std::numbers::pi_v<float> * random();
                const glm::vec2 offset =
                    glm::vec2(std::cos(angle), std::sin(angle)) * prop.spread * (std::sqrt(random()) / 2);
                instance.position += glm::vec3(offset.x, 0, offset.y);
                instance.size *= 0.7F + 0.5F * random();
                instance.rotation.x += 2 * std::numbers::pi_v<float> * random();
                // Copies of every size keep their feet level.
                if (!prop.on_ground) instance.position.y += (instance.size.y - prop.size.y) / 2;
            }
            if (prop.on_ground) instance.position.y += instance.size.y / 2;
            instances.push_back(instance);
        }
    }
    return instances;
}

void PropBatch::upload(std::vector<PropInstance> instances) {
    std::ranges::stable_sort(instances, {}, &PropInstance::mesh);
    counts_ = {};
    for (const PropInstance& instance : instances) ++counts_.at(static_cast<std::size_t>(instance.mesh));
    const std::size_t rows = instances.size() / glsl::instances_per_row + 1;
    instances.resize(rows * glsl::instances_per_row);
    table_.resize(glm::ivec2(4 * glsl::instances_per_row, rows))
        .upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(instances)));
}

void PropBatch::draw(gl::PassRunner& runner, gl::Pass pass) const {
    gl::Geometry& geometry = pass.geometry.value();
    geometry.shader = "props/props.vert";
    geometry.clears = true;
    geometry.mesh = &quads_;
    pass.values["instances"] = &table_;
    int first = 0;
    for (std::size_t mesh = 0; mesh < counts_.size(); ++mesh) {
        pass.defines["MESH"] = static_cast<int>(mesh);
        // With nothing to draw, the last pass still clears.
        if (counts_.at(mesh) == 0 && (first > 0 || mesh + 1 < counts_.size())) {
            runner.expect(pass);
            continue;
        }
        const gl::MeshPart part{.indices = 6 * quad_count(static_cast<glsl::Mesh>(mesh)),
                                .instances = counts_.at(mesh)};
        geometry.parts = {&part, 1};
        pass.values["first_instance"] = first;
        runner.run(pass);
        geometry.parts = {};
        geometry.clears = false;
        first += counts_.at(mesh);
    }
}

}  // namespace virga
