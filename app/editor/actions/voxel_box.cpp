#include "app/editor/actions/voxel_box.hpp"

#include "render/clouds/growth/lobes.hpp"
#include "render/scene/orientation.hpp"
#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

Box ahead_in_first_layer(const Scene& scene) {
    const CloudLayer layer = scene.clouds.layers.empty() ? CloudLayer{} : scene.clouds.layers.front();
    const float height = 1.2F * layer.thickness + 400;
    const float width = std::max(1.5F * height, 3000.0F);
    glm::vec3 centre = scene.camera.position + direction_from(scene.camera.heading, 0) * (2.2F * width);
    centre.y = layer.base + layer.thickness / 2;
    return Box::round(centre, glm::vec3(width, height, width) / 2.0F);
}

Box round_cloud(const PlacedCloud& placed, const Editor& editor) {
    const Box box = Recipe::of(placed, editor.now(), nullptr).bounds().transformed(basis_from(placed.rotation.x, 0, 0));
    return Box::round(box.centre() + placed.position + glm::vec3(carried_m(placed, editor.now(), editor.drift())),
                      box.size() / 2.0F);
}

}  // namespace

void place_voxel_box(VoxelSettings& box, const Editor& editor) {
    constexpr float voxels_across = 320;
    const SceneObject& selected = editor.selection.object;
    const std::vector<PlacedCloud>& placed = editor.now().clouds.placed;
    const bool is_cloud = selected.list == find_list("clouds.placed") && placed.at(selected.item).is_cloud();
    const Box wanted = is_cloud ? round_cloud(placed[selected.item], editor) : ahead_in_first_layer(editor.now());
    box.centre = glm::round(wanted.centre());
    box.extent = glm::ceil(wanted.size());
    box.voxel_m = std::ceil(wanted.longest_side() / voxels_across);
}

}  // namespace virga
