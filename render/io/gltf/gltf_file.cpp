#include "render/io/gltf/gltf_file.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <limits>
#include <numeric>

#include "render/base/camera_path.hpp"
#include "render/io/gltf/gltf_materials.hpp"
#include "render/io/gltf/gltf_primitive.hpp"
#include "render/scene/celestial.hpp"

namespace virga {
namespace {

/// Up to this many vertices in all, copies are merged with the rest of their material, which saves draws.
constexpr std::size_t most_merged_vertices = 1 << 15;

glm::dmat4 own_transform(const tinygltf::Node& node) {
    if (node.matrix.size() == 16) return glm::make_mat4(node.matrix.data());
    return composed(node.translation.size() == 3 ? glm::make_vec3(node.translation.data()) : glm::dvec3(0),
                    gltf_numbers(node.rotation, {0, 0, 0, 1}), gltf_numbers(node.scale, glm::vec4(1)));
}

std::vector<int> root_nodes(const tinygltf::Model& model) {
    if (!model.scenes.empty()) return gltf_item(model.scenes, std::max(model.defaultScene, 0), "scene").nodes;
    std::vector<int> roots(model.nodes.size());
    std::iota(roots.begin(), roots.end(), 0);
    for (const tinygltf::Node& node : model.nodes) {
        for (const int child : node.children) std::erase(roots, child);
    }
    return roots;
}

/// Where each node of the scene is.
std::map<int, glm::dmat4> place_nodes(const tinygltf::Model& model) {
    std::map<int, glm::dmat4> places;
    std::vector<std::pair<int, glm::dmat4>> waiting;
    for (const int root : root_nodes(model)) waiting.emplace_back(root, glm::dmat4(1));
    while (!waiting.empty()) {
        const auto [index, parent] = waiting.back();
        waiting.pop_back();
        const tinygltf::Node& node = gltf_item(model.nodes, index, "node");
        const glm::dmat4 place = parent * own_transform(node);
        if (!places.emplace(index, place).second)
            throw InputError(fmt::format("node {} has two parents, or is its own ancestor", index));
        for (const int child : node.children) waiting.emplace_back(child, place);
    }
    return places;
}

/// By EXT_mesh_gpu_instancing.
std::vector<glm::dmat4> copies_of(const GltfDocument& document, const tinygltf::Node& node) {
    const tinygltf::Value& attributes =
        gltf_member(gltf_member(node.extensions, "EXT_mesh_gpu_instancing"), "attributes");
    const auto read = [&](const char* name, std::size_t width) {
        const int accessor = gltf_index(gltf_member(attributes, name));
        return accessor < 0 ? std::vector<float>() : document.numbers<float>(accessor, width);
    };
    const std::vector<float> moves = read("TRANSLATION", 3);
    const std::vector<float> turns = read("ROTATION", 4);
    const std::vector<float> scales = read("SCALE", 3);
    const std::size_t count = std::max({moves.size() / 3, turns.size() / 4, scales.size() / 3, std::size_t{1}});
    std::vector<glm::dmat4> copies;
    for (std::size_t i = 0; i < std::min(count, ModelData::most_instances + 1); ++i) {
        copies.push_back(composed(3 * i < moves.size() ? glm::make_vec3(&moves[3 * i]) : glm::vec3(0),
                                  4 * i < turns.size() ? glm::make_vec4(&turns[4 * i]) : glm::vec4(0, 0, 0, 1),
                                  3 * i < scales.size() ? glm::make_vec3(&scales[3 * i]) : glm::vec3(1)));
    }
    return copies;
}

std::vector<glm::dmat4> joints_of(const GltfDocument& document, int index, const std::map<int, glm::dmat4>& places) {
    const tinygltf::Skin& skin = gltf_item(document.model().skins, index, "skin");
    const std::vector<float> unbind =
        skin.inverseBindMatrices < 0 ? std::vector<float>() : document.numbers<float>(skin.inverseBindMatrices, 16);
    std::vector<glm::dmat4> joints;
    for (const int node : skin.joints) {
        if (!places.contains(node))
            throw InputError(fmt::format("skin {}'s joint {} is not in the scene", index, node));
        const std::size_t first = 16 * joints.size();
        joints.push_back(places.at(node) *
                         glm::dmat4(first < unbind.size() ? glm::make_mat4(&unbind[first]) : glm::mat4(1)));
    }
    return joints;
}

/// By KHR_lights_punctual. One with no range gets none here.
Lamp lamp_of(const tinygltf::Light& light, const glm::dmat4& place) {
    constexpr float brightest_cd = 1e9F;
    const SkyAngles aim = SkyAngles::of(-glm::dvec3(place[2]));
    const double outer = std::clamp(light.spot.outerConeAngle, 0.01, 1.48);
    return {.type = light.type == "spot" ? LampType::spot : LampType::point,
            .position = place[3],
            .heading = aim.azimuth,
            .pitch = aim.elevation,
            .intensity = std::clamp(static_cast<float>(light.intensity), 0.0F, brightest_cd),
            .color = glm::clamp(gltf_numbers(light.color, glm::vec4(1)), 0.0F, 1.0F),
            .range = static_cast<float>(light.range),
            .cone_angle = static_cast<float>(2 * glm::degrees(outer)),
            .cone_softness = static_cast<float>(std::clamp(1 - light.spot.innerConeAngle / outer, 0.0, 1.0)),
            .radius = 0};
}

bool is_mirror(const glm::dmat4& transform) {
    return glm::determinant(glm::dmat3(transform)) < 0;
}

/// Gathers triangles into parts.
class Assembly {
public:
    explicit Assembly(ModelData& data) : data_(&data) {
        data.high = -(data.low = glm::vec3(std::numeric_limits<float>::max()));
    }

    void add(const Triangles& triangles, std::size_t material, const std::vector<glm::dmat4>& copies) {
        if (triangles.indices.empty()) return;
        drawn_triangles_ += triangles.indices.size() / 3 * copies.size();
        if (drawn_triangles_ > ModelData::most_drawn_triangles)
            throw InputError(
                fmt::format("the limit on triangles, with their copies, is {}", ModelData::most_drawn_triangles));
        if (copies.size() > 1 && copies.size() * triangles.vertices.size() > most_merged_vertices)
            return add_instances(triangles, material, copies);
        for (const glm::dmat4& copy : copies) {
            const std::size_t first = data_->vertices.size();
            append(triangles, copy, merged_[material]);
            for (const ModelVertex& vertex : std::span(data_->vertices).subspan(first)) enclose(vertex.position);
        }
    }

    void finish() {
        for (const auto& [material, indices] : merged_) {
            data_->parts.push_back(
                {material, static_cast<int>(data_->indices.size()), static_cast<int>(indices.size())});
            data_->indices.insert(data_->indices.end(), indices.begin(), indices.end());
        }
        if (data_->parts.empty()) data_->low = data_->high = glm::vec3(0);
    }

private:
    void enclose(glm::vec3 point) {
        constexpr float farthest = 1e12F;
        if (!glm::all(glm::lessThan(glm::abs(point), glm::vec3(farthest))))
            throw InputError("a node's transform is infinite, or not a number");
        data_->low = glm::min(data_->low, point);
        data_->high = glm::max(data_->high, point);
    }

    void append(const Triangles& triangles, const glm::dmat4& transform, std::vector<std::uint32_t>& indices) {
        const auto first = static_cast<std::uint32_t>(data_->vertices.size());
        if (first + triangles.vertices.size() > ModelData::most_vertices)
            throw InputError(fmt::format("the limit on vertices is {}", ModelData::most_vertices));
        const glm::dmat3 for_normals = normal_matrix(transform);
        for (const ModelVertex& vertex : triangles.vertices)
            data_->vertices.push_back(transformed(vertex, transform, for_normals));
        // A mirror reverses each triangle's winding, and so which side is its front.
        const bool reverses = is_mirror(transform);
        for (std::size_t i = 0; i < triangles.indices.size(); ++i)
            indices.push_back(first + triangles.indices[reverses ? i + 2 - 2 * (i % 3) : i]);
    }

    void add_instances(const Triangles& triangles, std::size_t material, const std::vector<glm::dmat4>& copies) {
        ModelPart part{material, static_cast<int>(data_->indices.size()), static_cast<int>(triangles.indices.size())};
        append(triangles, glm::dmat4(1), data_->indices);
        std::array<glm::vec3, 2> box{triangles.vertices.front().position, triangles.vertices.front().position};
        for (const ModelVertex& vertex : triangles.vertices)
            box = {glm::min(box[0], vertex.position), glm::max(box[1], vertex.position)};
        for (const bool mirrored : {false, true}) {
            part.is_mirrored = mirrored;
            part.first_instance = static_cast<int>(data_->instances.size());
            for (const glm::dmat4& copy : copies) {
                if (is_mirror(copy) != mirrored) continue;
                data_->instances.emplace_back(copy);
                for (std::size_t i = 0; i < 8; ++i)
                    enclose(copy * glm::dvec4(box.at(i & 1U).x, box.at(i >> 1U & 1U).y, box.at(i >> 2U).z, 1));
            }
            part.instances = static_cast<int>(data_->instances.size()) - part.first_instance;
            if (part.instances > 0) data_->parts.push_back(part);
        }
        if (data_->instances.size() > ModelData::most_instances + 1)
            throw InputError(fmt::format("the limit on instances is {}", ModelData::most_instances));
    }

    ModelData* data_;
    std::map<std::size_t, std::vector<std::uint32_t>> merged_;
    std::size_t drawn_triangles_ = 0;
};

/// Nodes that agree in these show the same triangles.
struct MeshUse {
    int mesh;
    int skin;
    std::vector<double> weights;

    bool operator<(const MeshUse& other) const {
        return std::tie(mesh, skin, weights) < std::tie(other.mesh, other.skin, other.weights);
    }
};

using MeshUses = std::map<MeshUse, std::vector<glm::dmat4>>;

MeshUses find_mesh_uses(const GltfDocument& document, const std::map<int, glm::dmat4>& places) {
    const tinygltf::Model& model = document.model();
    MeshUses uses;
    std::size_t instances = 0;
    for (const auto& [index, place] : places) {
        const tinygltf::Node& node = gltf_item(model.nodes, index, "node");
        if (node.mesh < 0) continue;
        const tinygltf::Mesh& mesh = gltf_item(model.meshes, node.mesh, "mesh");
        std::vector<glm::dmat4>& copies =
            uses[{node.mesh, node.skin, node.weights.empty() ? mesh.weights : node.weights}];
        // A skinned mesh is placed by its joints alone.
        for (const glm::dmat4& copy : copies_of(document, node)) {
            copies.push_back(node.skin < 0 ? place * copy : copy);
            if (++instances > ModelData::most_instances)
                throw InputError(fmt::format("the limit on instances is {}", ModelData::most_instances));
        }
    }
    return uses;
}

void add_meshes(const GltfDocument& document, const std::map<int, glm::dmat4>& places, ModelData& data) {
    const tinygltf::Model& model = document.model();
    Assembly assembly(data);
    for (const auto& [use, copies] : find_mesh_uses(document, places)) {
        try {
            const auto joints = use.skin < 0 ? std::vector<glm::dmat4>() : joints_of(document, use.skin, places);
            for (const tinygltf::Primitive& primitive : gltf_item(model.meshes, use.mesh, "mesh").primitives) {
                if (primitive.material >= 0) gltf_item(model.materials, primitive.material, "material");
                if (primitive.mode >= 0 && primitive.mode < TINYGLTF_MODE_TRIANGLES)
                    data.warnings.emplace_back("its points and lines are left out");
                assembly.add(read_primitive(document, primitive, use.weights, joints),
                             std::min(static_cast<std::size_t>(primitive.material), model.materials.size()), copies);
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("mesh {}: {}", use.mesh, error.what()));
        }
    }
    assembly.finish();
}

void add_lamps(const tinygltf::Model& model, const std::map<int, glm::dmat4>& places, ModelData& data) {
    for (const auto& [index, place] : places) {
        const tinygltf::Value& lit =
            gltf_member(gltf_item(model.nodes, index, "node").extensions, "KHR_lights_punctual");
        if (!lit.Has("light")) continue;
        const tinygltf::Light& light = gltf_item(model.lights, gltf_index(lit.Get("light")), "light");
        if (light.type == "directional") {
            data.warnings.emplace_back("its directional light is left out: the scene's sun stands for it");
        } else {
            data.lamps.push_back(lamp_of(light, place));
        }
    }
}

}  // namespace

std::shared_ptr<const ModelData> read_gltf(const std::filesystem::path& path) {
    return read_gltf_with(path, [](const GltfDocument& document) {
        ModelData data;
        const std::map<int, glm::dmat4> places = place_nodes(document.model());
        add_meshes(document, places, data);
        add_lamps(document.model(), places, data);
        if (data.parts.empty() && data.lamps.empty()) throw InputError("its scene has no triangles and no lights");
        data.materials = read_materials(document, data.warnings);
        for (const ModelMaterial& material : data.materials) data.glows |= material.emission != glm::vec3(0);
        data.files = document.files();
        data.warnings.erase(std::unique(data.warnings.begin(), data.warnings.end()), data.warnings.end());
        return data;
    });
}

}  // namespace virga
