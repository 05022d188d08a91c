#include "render/io/gltf/gltf_primitive.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <numeric>
#include "render/io/gltf/gltf_compression.hpp"

namespace virga {
namespace {

constexpr int mode_triangles = 4;
constexpr int mode_strip = 5;
constexpr int mode_fan = 6;

/// A primitive's vertices and indices, from its accessors or from what Draco has packed.
class PrimitiveData {
public:
    PrimitiveData(GltfDocument& document, GltfValue primitive) : document_(&document), primitive_(primitive) {
        if (packed()) draco_.emplace(document.view_bytes(packed()["bufferView"].index()));
        count_ = draco_ ? draco_->vertex_count()
                        : document.item("accessors", primitive["attributes"]["POSITION"].index())["count"].count();
        if (count_ > ModelData::most_vertices)
            throw InputError(fmt::format("it has {} vertices, but the limit is {}", count_, ModelData::most_vertices));
    }

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] int mode() const { return draco_ ? mode_triangles : primitive_["mode"].number(mode_triangles); }

    [[nodiscard]] std::vector<std::uint32_t> indices() const {
        if (draco_) return draco_->indices();
        if (const int accessor = primitive_["indices"].index(); accessor >= 0)
            return document_->numbers<std::uint32_t>(accessor, 1);
        std::vector<std::uint32_t> order(count_);
        std::iota(order.begin(), order.end(), 0U);
        return order;
    }

    /// Calls `take` with each vertex's index and value, if the primitive, or else the morph `target`, has that
    /// attribute. Alpha defaults to 1.
    template <class Take>
    void for_each(const std::string& name, std::size_t width, const Take& take, GltfValue target = {}) const {
        const GltfValue given = (target ? target : primitive_["attributes"])[name];
        if (!given) return;
        if (name == "COLOR_0" && document_->width_of(given.index()) == 3) width = 3;
        const GltfValue id = target ? GltfValue() : packed()["attributes"][name];
        const std::vector<float> numbers =
            draco_ && id
                ? draco_->attribute(id.index(), width, document_->item("accessors", given.index())["normalized"].flag())
                : document_->numbers<float>(given.index(), width);
        if (numbers.size() != count_ * width)
            throw InputError(fmt::format("it has {} vertices, but {} of {}", count_, numbers.size() / width, name));
        for (std::size_t i = 0; i < count_; ++i) {
            glm::vec4 value(1);
            for (std::size_t part = 0; part < width; ++part) value[static_cast<int>(part)] = numbers[i * width + part];
            take(i, value);
        }
    }

private:
    [[nodiscard]] GltfValue packed() const { return primitive_.extension("KHR_draco_mesh_compression"); }

    GltfDocument* document_;
    GltfValue primitive_;
    std::optional<DracoMesh> draco_;
    std::size_t count_ = 0;
};

std::vector<std::uint32_t> as_triangles(std::vector<std::uint32_t> order, int mode) {
    if (mode != mode_strip && mode != mode_fan) {
        order.resize(order.size() / 3 * 3);
        return order;
    }
    std::vector<std::uint32_t> indices;
    for (std::size_t i = 0; i + 2 < order.size(); ++i) {
        const std::size_t odd = mode == mode_strip ? i % 2 : 0;
        indices.insert(indices.end(), {order[mode == mode_fan ? 0 : i], order[i + 1 + odd], order[i + 2 - odd]});
    }
    return indices;
}

std::vector<SkinWeights> read_skin(const PrimitiveData& data, const std::vector<glm::dmat4>& joints) {
    constexpr float most_joints = 65536;
    std::vector<SkinWeights> skin(data.count());
    data.for_each("WEIGHTS_0", 4, [&](std::size_t i, glm::vec4 weights) {
        weights = glm::clamp(weights, 0.0F, 1e6F);
        if (const float sum = glm::dot(weights, glm::vec4(1)); std::isnormal(sum)) skin[i].weights = weights / sum;
    });
    data.for_each("JOINTS_0", 4, [&](std::size_t i, glm::vec4 which) {
        for (int k = 0; k < 4; ++k) {
            if (skin[i].weights[k] == 0) continue;
            skin[i].bones[k] = std::trunc(std::clamp(which[k], -1.0F, most_joints));
            if (skin[i].bones[k] < 0 || skin[i].bones[k] >= static_cast<float>(joints.size()))
                throw InputError(
                    fmt::format("it refers to joint {}, but has {} of them", skin[i].bones[k], joints.size()));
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

bool is_points_or_lines(GltfValue primitive) {
    const int mode = primitive["mode"].index();
    return mode >= 0 && mode < mode_triangles;
}

Triangles read_primitive(GltfDocument& document, GltfValue primitive, const std::vector<double>& weights,
                         const std::vector<glm::dmat4>& joints) {
    if (is_points_or_lines(primitive) || !primitive["attributes"]["POSITION"]) return {};
    const PrimitiveData data(document, primitive);
    const std::size_t count = data.count();
    std::vector<ModelVertex> vertices(count);
    const auto add_shape = [&](GltfValue target, float weight) {
        data.for_each(
            "POSITION", 3, [&](std::size_t i, glm::vec3 value) { vertices[i].position += weight * value; }, target);
        data.for_each(
            "NORMAL", 3, [&](std::size_t i, glm::vec3 value) { vertices[i].normal += weight * value; }, target);
    };
    add_shape({}, 1);
    for (std::size_t i = 0; i < std::min(weights.size(), primitive["targets"].size()); ++i) {
        if (weights[i] != 0) add_shape(primitive["targets"].at(i), static_cast<float>(weights[i]));
    }
    for (std::size_t set = 0; set < 2; ++set) {
        data.for_each(fmt::format("TEXCOORD_{}", set), 2,
                      [&](std::size_t i, glm::vec2 value) { vertices[i].uv.at(set) = value; });
    }
    data.for_each("COLOR_0", 4, [&](std::size_t i, glm::vec4 value) {
        value = glm::clamp(value, 0.0F, 1.0F);
        vertices[i].color = glm::round(glm::vec4(glm::sqrt(glm::vec3(value)), value.a) * 255.0F);
    });

    std::vector<std::uint32_t> order = data.indices();
    if (const auto stray = std::ranges::find_if(order, [&](std::uint32_t i) { return i >= count; });
        stray != order.end())
        throw InputError(fmt::format("it has the index {}, but only {} vertices", *stray, count));
    Triangles triangles{std::move(vertices), as_triangles(std::move(order), data.mode())};
    if (!joints.empty()) triangles.skin = read_skin(data, joints);
    face_as_posed(triangles, joints);
    return triangles;
}

}  // namespace virga
