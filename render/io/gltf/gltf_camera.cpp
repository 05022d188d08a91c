#include "render/io/gltf/gltf_camera.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <numbers>

#include "render/io/gltf/gltf_document.hpp"

namespace virga {
namespace {

constexpr float largest_in_a_path = 1e9F;

void check_numbers(const std::vector<glm::vec4>& values) {
    for (const glm::vec4& value : values) {
        if (!glm::all(glm::lessThan(glm::abs(value), glm::vec4(largest_in_a_path))))
            throw InputError("its camera's path holds an infinity, or what is not a number");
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

/// What is at a JSON pointer, such as /nodes/2/rotation, follows the first animation that moves it.
void animate(KeyedCurve& curve, const GltfDocument& document, const std::string& pointer, std::size_t width) {
    const auto& channels = document.channels();
    if (const auto found = std::ranges::find(channels, pointer, &GltfChannel::pointer); found != channels.end()) {
        const tinygltf::Animation& animation = gltf_item(document.model().animations, found->animation, "animation");
        curve = read_curve(document, gltf_item(animation.samplers, found->sampler, "sampler"), width);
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

int parent_of(const tinygltf::Model& model, int child) {
    const auto parent = std::ranges::find_if(
        model.nodes, [&](const tinygltf::Node& node) { return std::ranges::count(node.children, child) > 0; });
    return parent == model.nodes.end() ? -1 : static_cast<int>(parent - model.nodes.begin());
}

CameraPath path_in(const GltfDocument& document) {
    constexpr std::size_t most_ancestors = 256;
    const tinygltf::Model& model = document.model();
    const auto has_camera = [](const tinygltf::Node& node) { return node.camera >= 0; };
    const auto holder = std::ranges::find_if(model.nodes, has_camera);
    if (holder == model.nodes.end())
        throw InputError("it has no camera. In Blender's exporter, tick Cameras under Include");
    const tinygltf::Camera& camera = gltf_item(model.cameras, holder->camera, "camera");
    if (camera.type != "perspective") throw InputError("its camera is orthographic, and Virga has only perspective");
    if (!(camera.perspective.yfov > 0 && camera.perspective.yfov < std::numbers::pi))
        throw InputError(fmt::format("its camera's yfov is {}, which is no angle in radians", camera.perspective.yfov));

    CameraPath path{{}, {{glm::vec4(static_cast<float>(camera.perspective.yfov))}}};
    animate(path.fov_radians, document, fmt::format("/cameras/{}/perspective/yfov", holder->camera), 1);
    for (auto index = static_cast<int>(holder - model.nodes.begin()); index >= 0; index = parent_of(model, index)) {
        if (path.nodes.size() == most_ancestors) throw InputError("its camera is its own ancestor");
        path.nodes.push_back(moving_node(document, index));
    }
    if (camera.perspective.aspectRatio > 0) path.aspect = static_cast<float>(camera.perspective.aspectRatio);
    path.is_among_meshes = !model.meshes.empty();
    path.files = document.files();
    if (const auto count = std::ranges::count_if(model.nodes, has_camera); count > 1)
        path.warnings.push_back(fmt::format("it has {} cameras, and the first, '{}', is used", count, holder->name));
    return path;
}

}  // namespace

std::shared_ptr<const CameraPath> read_gltf_camera(const std::filesystem::path& path) {
    return read_gltf_with(path, [](const GltfDocument& document) { return path_in(document); });
}

}  // namespace virga
