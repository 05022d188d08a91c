#include "render/io/gltf/gltf_nodes.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <numeric>

namespace virga {
namespace {

constexpr float largest_in_a_path = 1e9F;

void check_numbers(const std::vector<glm::vec4>& values) {
    for (const glm::vec4& value : values) {
        if (!glm::all(glm::lessThan(glm::abs(value), glm::vec4(largest_in_a_path))))
            throw InputError("an animation or a node holds an infinity, or what is not a number");
    }
}

KeyedCurve read_curve(const GltfDocument& document, const tinygltf::AnimationSampler& sampler, std::size_t width) {
    KeyedCurve curve{{}, document.numbers<float>(sampler.input, 1)};
    if (sampler.interpolation == "STEP") curve.kind = KeyedCurve::Kind::step;
    if (sampler.interpolation == "CUBICSPLINE") curve.kind = KeyedCurve::Kind::cubic;
    const std::vector<float> numbers = document.numbers<float>(sampler.output, width);
    for (std::size_t i = 0; i < numbers.size(); i += width)
        std::copy_n(&numbers[i], width, glm::value_ptr(curve.values.emplace_back(0)));
    if (curve.times.empty() ||
        curve.values.size() != curve.times.size() * (curve.kind == KeyedCurve::Kind::cubic ? 3 : 1))
        throw InputError(
            fmt::format("an animation has {} times and {} values", curve.times.size(), curve.values.size()));
    if (!std::ranges::is_sorted(curve.times) ||
        !std::ranges::all_of(curve.times, [](float time) { return std::abs(time) < largest_in_a_path; }))
        throw InputError("an animation's times are not in order");
    return curve;
}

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

bool is_animated(const GltfDocument& document, int node) {
    return std::ranges::any_of(std::array{"translation", "rotation", "scale"}, [&](const char* part) {
        return document.channels().contains(fmt::format("/nodes/{}/{}", node, part));
    });
}

/// By KHR_node_visibility.
bool is_shown(const tinygltf::Node& node) {
    const tinygltf::Value& visible = gltf_member(gltf_member(node.extensions, "KHR_node_visibility"), "visible");
    return !visible.IsBool() || visible.Get<bool>();
}

}  // namespace

PlacedNodes place_nodes(const GltfDocument& document) {
    PlacedNodes nodes;
    std::vector<std::pair<int, int>> waiting;  // Each with its parent.
    for (const int root : root_nodes(document.model())) waiting.emplace_back(root, -1);
    while (!waiting.empty()) {
        const auto [index, parent] = waiting.back();
        waiting.pop_back();
        const tinygltf::Node& node = gltf_item(document.model().nodes, index, "node");
        const PlacedNode above = parent < 0 ? PlacedNode{} : nodes.at(parent);
        const PlacedNode placed{parent, above.place * own_transform(node), above.is_visible && is_shown(node),
                                above.moves || is_animated(document, index)};
        if (!nodes.emplace(index, placed).second)
            throw InputError(fmt::format("node {} has two parents, or is its own ancestor", index));
        for (const int child : node.children) waiting.emplace_back(child, index);
    }
    return nodes;
}

void animate(KeyedCurve& curve, const GltfDocument& document, const std::string& pointer, std::size_t width) {
    const auto& channels = document.channels();
    if (const auto found = channels.find(pointer); found != channels.end()) {
        const tinygltf::Animation& animation =
            gltf_item(document.model().animations, found->second.animation, "animation");
        curve = read_curve(document, gltf_item(animation.samplers, found->second.sampler, "sampler"), width);
    }
    check_numbers(curve.values);
}

MovingNode moving_node(const GltfDocument& document, int index) {
    const tinygltf::Node& node = gltf_item(document.model().nodes, index, "node");
    MovingNode moving;
    if (node.matrix.size() == 16) {
        moving.matrix = glm::make_mat4(node.matrix.data());
        check_numbers({moving.matrix[0], moving.matrix[1], moving.matrix[2], moving.matrix[3]});
        return moving;
    }
    const auto read = [&](KeyedCurve& curve, const std::vector<double>& at_rest, const char* name, std::size_t width) {
        curve.values.front() = gltf_numbers(at_rest, curve.values.front());
        animate(curve, document, fmt::format("/nodes/{}/{}", index, name), width);
    };
    read(moving.translation, node.translation, "translation", 3);
    read(moving.rotation, node.rotation, "rotation", 4);
    read(moving.scale, node.scale, "scale", 3);
    return moving;
}

bool moves_a_node(std::string_view pointer) {
    return pointer.starts_with("/nodes/") && std::ranges::count(pointer, '/') == 3 && !pointer.ends_with("/weights");
}

}  // namespace virga
