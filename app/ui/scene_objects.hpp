// Placed clouds, cloud and fog volumes, lamps and props, treated alike as things with a place.
#pragma once

#include "app/window/workspace.hpp"

namespace virga {

inline constexpr std::array<std::string_view, 5> object_lists{"clouds.placed", "clouds.volumes", "fog.volumes", "lamps",
                                                              "props"};

struct SceneObject {
    const ParameterList* list = nullptr;
    std::size_t item = 0;

    [[nodiscard]] bool exists(const Scene& scene) const { return list != nullptr && item < list->size(scene); }
    [[nodiscard]] std::string key(std::string_view name) const;
    [[nodiscard]] glm::vec3 position(const Scene& scene) const;
    /// Heading, pitch and roll.
    [[nodiscard]] glm::vec3 rotation(const Scene& scene) const;
    /// A lamp's is its range, each way.
    [[nodiscard]] glm::vec3 size(const Scene& scene) const;
    /// Its position, lifted onto the terrain if it stands on it, or the middle of its voxels.
    [[nodiscard]] glm::vec3 centre(const Scene& scene, Renderer& renderer) const;

    void move(Workspace& workspace, glm::vec3 position) const;
    void turn(Workspace& workspace, glm::vec3 rotation) const;
    void resize(Workspace& workspace, int axis, float extent) const;

    bool operator==(const SceneObject&) const = default;
};

/// Adds an item in the middle of the view, at a size that shows well there.
SceneObject add_object(Workspace& workspace, Renderer& renderer, const ParameterList& list);

}  // namespace virga
