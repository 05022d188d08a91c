#include "render/io/gltf/gltf_primitive.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <numeric>

namespace virga {
namespace {

using Attributes = std::map<std::string, int>;

/// Calls `take` with each vertex's index and value, if the primitive has that attribute. Alpha defaults to 1.
template <class Take>
void for_each_value(const GltfDocument& document, const Attributes& attributes, const std::string& name,
                    std::size_t width, std::size_t count, const Take& take) {
    if (!attributes.contains(name)) return;
    if (name == "COLOR_0" && document.width_of(attributes.at(name)) == 3) width = 3;
    const std::vector<float> numbers = document.numbers<float>(attributes.at(name), width);
    if (numbers.size() != count * width)
        throw InputError(fmt::format("it has {} vertices, but {} of {}", count, numbers.size() / width, name));
    for (std::size_t i = 0; i < count; ++i) {
        glm::vec4 value(1);
        for (std::size_t part = 0; part < width; ++part) value[static_cast<int>(part)] = numbers[i * width + part];
        take(i, value);
    }
}

std::vector<std::uint32_t> as_triangles(std::vector<std::uint32_t> order, int mode) {
    if (mode != TINYGLTF_MODE_TRIANGLE_STRIP && mode != TINYGLTF_MODE_TRIANGLE_FAN) {
        order.resize(order.size() / 3 * 3);
        return order;
    }
    std::vector<std::uint32_t> indices;
    for (std::size_t i = 0; i + 2 < order.size(); ++i) {
        const std::size_t odd = mode == TINYGLTF_MODE_TRIANGLE_STRIP ? i % 2 : 0;
        indices.insert(indices.end(),
                       {order[mode == TINYGLTF_MODE_TRIANGLE_FAN ? 0 : i], order[i + 1 + odd], order[i + 2 - odd]});
    }
    return indices;
}

std::vector<SkinWeights> read_skin(const GltfDocument& document, const Attributes& attributes,
                                   const std::vector<glm::dmat4>& joints, std::size_t count) {
    constexpr float most_joints = 65536;
    std::vector<SkinWeights> skin(count);
    for_each_value(document, attributes, "WEIGHTS_0", 4, count, [&](std::size_t i, glm::vec4 weights) {
        weights = glm::clamp(weights, 0.0F, 1e6F);
        if (const float sum = glm::dot(weights, glm::vec4(1)); std::isnormal(sum)) skin[i].weights = weights / sum;
    });
    for_each_value(document, attributes, "JOINTS_0", 4, count, [&](std::size_t i, glm::vec4 which) {
        for (int k = 0; k < 4; ++k) {
            if (skin[i].weights[k] == 0) continue;
            skin[i].bones[k] = std::trunc(std::clamp(which[k], -1.0F, most_joints));
            gltf_item(joints, static_cast<int>(skin[i].bones[k]), "joint");
        }
    });
    return skin;
}

/// A mirror reverses a triangle's winding, and so which side is its front.
void face_as_posed(Triangles& triangles, const std::vector<glm::dmat4>& joints) {
    if (std::ranges::none_of(joints, is_mirror)) return;
    for (auto corner = triangles.indices.begin(); corner != triangles.indices.end(); corner += 3) {
        if (is_mirror(blended(triangles.skin[*corner], joints))) std::iter_swap(corner, corner + 2);
    }
}

}  // namespace

glm::dmat4 blended(const SkinWeights& skin, const std::vector<glm::dmat4>& joints) {
    if (skin.weights == glm::vec4(0)) return glm::identity<glm::dmat4>();
    glm::dmat4 sum(0);
    for (int k = 0; k < 4; ++k) sum += joints[static_cast<std::size_t>(skin.bones[k])] * double{skin.weights[k]};
    return sum;
}

bool is_mirror(const glm::dmat4& transform) {
    return glm::determinant(glm::dmat3(transform)) < 0;
}

glm::dmat3 normal_matrix(const glm::dmat3& m) {
    const glm::dmat3 cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
    return glm::determinant(m) < 0 ? -cofactors : cofactors;
}

ModelVertex transformed(ModelVertex vertex, const glm::dmat4& transform, const glm::dmat3& for_normals) {
    const glm::dvec3 normal = for_normals * glm::dvec3(vertex.normal);
    vertex.position = transform * glm::dvec4(vertex.position, 1);
    vertex.normal = glm::length(normal) > 0 ? glm::normalize(normal) : normal;
    return vertex;
}

Triangles read_primitive(const GltfDocument& document, const tinygltf::Primitive& primitive,
                         const std::vector<double>& weights, const std::vector<glm::dmat4>& joints) {
    const Attributes& attributes = primitive.attributes;
    const bool is_lines = primitive.mode >= 0 && primitive.mode < TINYGLTF_MODE_TRIANGLES;
    if (is_lines || !attributes.contains("POSITION")) return {};
    const std::size_t count = gltf_item(document.model().accessors, attributes.at("POSITION"), "accessor").count;
    if (count > ModelData::most_vertices)
        throw InputError(fmt::format("it has {} vertices, but the limit is {}", count, ModelData::most_vertices));

    std::vector<ModelVertex> vertices(count);
    const auto add_shape = [&](const Attributes& shape, float weight) {
        for_each_value(document, shape, "POSITION", 3, count,
                       [&](std::size_t i, glm::vec3 value) { vertices[i].position += weight * value; });
        for_each_value(document, shape, "NORMAL", 3, count,
                       [&](std::size_t i, glm::vec3 value) { vertices[i].normal += weight * value; });
    };
    add_shape(attributes, 1);
    for (std::size_t i = 0; i < std::min(weights.size(), primitive.targets.size()); ++i) {
        if (weights[i] != 0) add_shape(primitive.targets[i], static_cast<float>(weights[i]));
    }
    for (std::size_t set = 0; set < 2; ++set) {
        for_each_value(document, attributes, fmt::format("TEXCOORD_{}", set), 2, count,
                       [&](std::size_t i, glm::vec2 value) { vertices[i].uv.at(set) = value; });
    }
    for_each_value(document, attributes, "COLOR_0", 4, count, [&](std::size_t i, glm::vec4 value) {
        value = glm::clamp(value, 0.0F, 1.0F);
        vertices[i].color = glm::round(glm::vec4(glm::sqrt(glm::vec3(value)), value.a) * 255.0F);
    });

    std::vector<std::uint32_t> order(primitive.indices < 0 ? count : 0);
    std::iota(order.begin(), order.end(), 0U);
    if (primitive.indices >= 0) order = document.numbers<std::uint32_t>(primitive.indices, 1);
    if (const auto stray = std::ranges::find_if(order, [&](std::uint32_t i) { return i >= count; });
        stray != order.end())
        throw InputError(fmt::format("it has the index {}, but only {} vertices", *stray, count));
    Triangles triangles{std::move(vertices), as_triangles(std::move(order), primitive.mode)};
    if (!joints.empty()) triangles.skin = read_skin(document, attributes, joints, count);
    face_as_posed(triangles, joints);
    return triangles;
}

}  // namespace virga
