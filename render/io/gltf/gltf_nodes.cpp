#include "render/io/gltf/gltf_nodes.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <numbers>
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

glm::dmat4 own_transform(GltfValue node) {
    if (node["matrix"].size() == 16) return glm::make_mat4(node["matrix"].list().data());
    return composed(node["translation"].numbers(glm::dvec4(0)), node["rotation"].numbers(glm::vec4(0, 0, 0, 1)),
                    node["scale"].numbers(glm::vec4(1)));
}

/// Of each node; -1 for none.
std::vector<int> parents_of_nodes(const GltfDocument& document) {
    std::vector<int> parents(document["nodes"].size(), -1);
    for (int parent = 0; parent < std::ssize(parents); ++parent) {
        for (const GltfValue child : document.item("nodes", parent)["children"].items()) {
            if (child.count() < parents.size()) parents[child.count()] = parent;
        }
    }
    return parents;
}

std::vector<int> root_nodes(const GltfDocument& document) {
    std::vector<int> roots;
    if (document["scenes"].size() > 0) {
        for (const GltfValue node : document.item("scenes", std::max(document["scene"].index(), 0))["nodes"].items())
            roots.push_back(node.index());
        return roots;
    }
    const std::vector<int> parents = parents_of_nodes(document);
    for (std::size_t node = 0; node < parents.size(); ++node) {
        if (parents[node] < 0) roots.push_back(static_cast<int>(node));
    }
    return roots;
}

}  // namespace

std::vector<GltfChannels> channels_by_clip(const GltfDocument& document) {
    std::vector<GltfChannels> clips;
    for (const GltfValue animation : document["animations"].items()) {
        GltfChannels& channels = clips.emplace_back();
        for (const GltfValue channel : animation["channels"].items()) {
            const GltfValue target = channel["target"];
            std::string pointer(target.extension("KHR_animation_pointer")["pointer"].text());
            if (pointer.empty()) pointer = fmt::format("/nodes/{}/{}", target["node"].index(), target["path"].text());
            channels.try_emplace(pointer, animation["samplers"].at(channel["sampler"].count()));
        }
    }
    return clips;
}

GltfChannels channels_together(const GltfDocument& document) {
    GltfChannels all;
    for (GltfChannels& clip : channels_by_clip(document)) all.merge(clip);
    return all;
}

KeyedCurve read_curve(GltfDocument& document, GltfValue sampler, std::size_t width) {
    KeyedCurve curve{{}, document.numbers<float>(sampler["input"].index(), 1)};
    if (sampler["interpolation"].text() == "STEP") curve.kind = KeyedCurve::Kind::step;
    if (sampler["interpolation"].text() == "CUBICSPLINE") curve.kind = KeyedCurve::Kind::cubic;
    const std::vector<float> numbers = document.numbers<float>(sampler["output"].index(), width);
    for (std::size_t i = 0; i < numbers.size(); i += width)
        std::copy_n(&numbers[i], width, glm::value_ptr(curve.values.emplace_back(0)));
    if (curve.times.empty() ||
        curve.values.size() != curve.times.size() * (curve.kind == KeyedCurve::Kind::cubic ? 3 : 1))
        throw InputError(
            fmt::format("an animation has {} times and {} values", curve.times.size(), curve.values.size()));
    if (!std::ranges::is_sorted(curve.times) ||
        !std::ranges::all_of(curve.times, [](float time) { return std::abs(time) < largest_in_a_path; }))
        throw InputError("an animation's times are not in order");
    check_numbers(curve.values);
    return curve;
}

MovingNode moving_node(GltfDocument& document, int index, const GltfChannels& channels) {
    const GltfValue node = document.item("nodes", index);
    MovingNode moving;
    if (node["matrix"].size() == 16) {
        moving.matrix = own_transform(node);
        check_numbers({moving.matrix[0], moving.matrix[1], moving.matrix[2], moving.matrix[3]});
        return moving;
    }
    for (const NodeCurve& part : node_curves) {
        KeyedCurve& curve = moving.*part.curve;
        curve.values.front() = node[part.name].numbers(curve.values.front());
        check_numbers(curve.values);
        if (const auto found = channels.find(part.pointer(index)); found != channels.end())
            curve = read_curve(document, found->second, part.width);
    }
    return moving;
}

PlacedNodes place_nodes(const GltfDocument& document) {
    const GltfChannels channels = channels_together(document);
    const auto is_animated = [&](int node) {
        return std::ranges::any_of(node_curves,
                                   [&](const NodeCurve& part) { return channels.contains(part.pointer(node)); });
    };
    PlacedNodes nodes;
    std::vector<std::pair<int, int>> waiting;  // Each with its parent.
    for (const int root : root_nodes(document)) waiting.emplace_back(root, -1);
    while (!waiting.empty()) {
        const auto [index, parent] = waiting.back();
        waiting.pop_back();
        const GltfValue node = document.item("nodes", index);
        const PlacedNode above = parent < 0 ? PlacedNode{} : nodes.at(parent);
        const PlacedNode placed{parent, above.place * own_transform(node),
                                above.is_visible && node.extension("KHR_node_visibility")["visible"].flag(true),
                                above.moves || is_animated(index)};
        if (!nodes.emplace(index, placed).second)
            throw InputError(fmt::format("node {} has two parents, or is its own ancestor", index));
        for (const GltfValue child : node["children"].items()) waiting.emplace_back(child.index(), index);
    }
    return nodes;
}

CameraPath read_camera(GltfDocument& document) {
    constexpr std::size_t most_ancestors = 256;
    const std::vector<GltfValue> nodes = document["nodes"].items();
    const auto has_camera = [](GltfValue node) { return node["camera"].index() >= 0; };
    const auto holder = std::ranges::find_if(nodes, has_camera);
    if (holder == nodes.end()) throw InputError("it has no camera. In Blender's exporter, tick Cameras under Include");
    const int camera = (*holder)["camera"].index();
    if (document.item("cameras", camera)["type"].text() != "perspective")
        throw InputError("its camera is orthographic, and Virga has only perspective");
    const GltfValue lens = document.item("cameras", camera)["perspective"];
    const float fov = lens["yfov"].number(0.0F);
    if (!(fov > 0 && fov < std::numbers::pi))
        throw InputError(fmt::format("its camera's yfov is {}, which is no angle in radians", fov));

    const GltfChannels channels = channels_together(document);
    const auto zoom = channels.find(fmt::format("/cameras/{}/perspective/yfov", camera));
    CameraPath path{{}, zoom == channels.end() ? KeyedCurve{{glm::vec4(fov)}} : read_curve(document, zoom->second, 1)};
    const std::vector<int> parents = parents_of_nodes(document);
    for (auto index = static_cast<int>(holder - nodes.begin()); index >= 0;
         index = parents[static_cast<std::size_t>(index)]) {
        if (path.nodes.size() == most_ancestors) throw InputError("its camera is its own ancestor");
        path.nodes.push_back(moving_node(document, index, channels));
    }
    if (const float aspect = lens["aspectRatio"].number(0.0F); aspect > 0) path.aspect = aspect;
    path.is_among_meshes = document["meshes"].size() > 0;
    path.files = document.buffer_files();
    if (const auto count = std::ranges::count_if(nodes, has_camera); count > 1)
        path.warnings.push_back(
            fmt::format("it has {} cameras, and the first, '{}', is used", count, (*holder)["name"].text()));
    return path;
}

}  // namespace virga
