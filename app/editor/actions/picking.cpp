#include "app/editor/actions/picking.hpp"

#include <glm/common.hpp>

#include "app/editor/editor.hpp"
#include "render/clouds/growth/outline.hpp"
#include "render/clouds/growth/scatter.hpp"
#include "render/scene/orientation.hpp"
#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

/// A sighting is of a few pixels together, and billows stand out of a placed cloud's outline.
constexpr float slack_of_distance = 0.01F;
constexpr float slack_of_size = 0.1F;

/// Of its box; for scattered props, the box round them all.
glm::vec3 reach_of(const SceneObject& object, const Editor& editor) {
    const Scene& scene = editor.now();
    const glm::vec3 size = object.size(editor);
    if (object.list->key != "props" || scene.props[object.item].count == 1) return size;
    const glm::vec2 spread = scene.props[object.item].spread;
    return size + glm::vec3(spread.x, size.y, spread.y);
}

/// In the box round its outline and its strokes, or round those of one of its copies.
bool is_in_placed(const Editor& editor, const PlacedCloud& placed, glm::vec3 point, float slack) {
    std::vector copies{placed};
    scatter_clouds(copies);
    point -= carried_m(placed, editor.now(), editor.drift());
    return placed.is_cloud() && std::ranges::any_of(copies, [&](const PlacedCloud& copy) {
               const Outline outline = Outline::of(copy, nullptr);
               const Box box = outline.bounds().widened(slack_of_size * outline.scale_m + slack);
               const glm::vec3 upright = (point - copy.position) * basis_from(copy.rotation.x, 0, 0);
               return glm::clamp(upright, box.low, box.high) == upright;
           });
}

SceneObject smallest_round(const Editor& editor, Renderer& renderer, glm::vec3 point,
                           std::initializer_list<const char*> lists) {
    const Scene& scene = editor.now();
    const float slack = slack_of_distance * glm::distance(point, scene.camera.position);
    SceneObject smallest;
    float least = std::numeric_limits<float>::infinity();
    for (const char* list : lists) {
        for (SceneObject object{find_list(list)}; object.exists(scene); ++object.item) {
            const glm::vec3 size = reach_of(object, editor);
            const glm::vec3 angles = object.rotation(scene);
            const glm::vec3 local =
                (point - object.centre(editor, renderer)) * basis_from(angles.x, angles.y, angles.z);
            const bool holds = object.list->key == "clouds.placed"
                                   ? is_in_placed(editor, scene.clouds.placed[object.item], point, slack)
                                   : glm::all(glm::lessThan(glm::abs(local), (0.5F + slack_of_size) * size + slack));
            if (!holds || !object.is_visible(scene) || glm::length(size) >= least) continue;
            least = glm::length(size);
            smallest = object;
        }
    }
    return smallest;
}

/// Where layers overlap, the thinner one has most of its cloud there.
SceneObject layer_at(const Scene& scene, float altitude) {
    SceneObject nearest;
    float least = std::numeric_limits<float>::infinity();
    for (SceneObject object{find_list("clouds.layers")}; object.exists(scene); ++object.item) {
        const CloudLayer& layer = scene.clouds.layers[object.item];
        const float outside = std::max({layer.base - altitude, altitude - layer.base - layer.thickness, 0.0F});
        const float miss = outside + slack_of_distance * layer.thickness;
        if (!layer.visible || miss >= least) continue;
        least = miss;
        nearest = object;
    }
    return nearest;
}

}  // namespace

SceneObject object_seen(const Editor& editor, Renderer& renderer, glm::vec3 direction, const Sighting& sighting) {
    const Scene& scene = editor.now();
    const glm::vec3 offset = direction * sighting.distance_m;
    glm::vec3 point = scene.camera.position + offset;
    point.y = static_cast<float>(glm::length(glm::dvec3(offset.x, double{planet_radius_m} + point.y, offset.z)) -
                                 planet_radius_m);
    if (!sighting.is_cloud) return smallest_round(editor, renderer, point, {"models", "props"});
    const SceneObject placed = smallest_round(editor, renderer, point, {"clouds.volumes", "clouds.placed"});
    return placed.exists(scene) ? placed : layer_at(scene, point.y);
}

}  // namespace virga
