#include "render/io/gltf/gltf_camera.hpp"

#include <algorithm>
#include <numbers>

#include "render/io/gltf/gltf_nodes.hpp"

namespace virga {
namespace {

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
    return read_gltf_with(path, {}, [](const GltfDocument& document) { return path_in(document); });
}

}  // namespace virga
