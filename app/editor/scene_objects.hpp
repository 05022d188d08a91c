// Placed clouds, cloud and fog volumes, lamps, props and models, treated alike as things with a place.
#pragma once

#include "render/renderer.hpp"

#include <algorithm>

namespace virga {

class Editor;

inline constexpr std::array<std::string_view, 6> object_lists{"clouds.placed", "clouds.volumes", "fog.volumes",
                                                              "lamps",         "props",          "models"};

struct SceneObject {
    const ParameterList* list = nullptr;
    std::size_t item = 0;

    [[nodiscard]] bool exists(const Scene& scene) const { return list != nullptr && item < list->size(scene); }
    /// Cloud layers, strikes of lightning and bookmarks can be selected too, but have no handles.
    [[nodiscard]] bool has_place() const { return list != nullptr && std::ranges::count(object_lists, list->key) > 0; }
    [[nodiscard]] bool is_layer() const { return list != nullptr && list->key == "clouds.layers"; }
    [[nodiscard]] bool has_name() const { return list != nullptr && list->key != "lightning.strikes"; }
    [[nodiscard]] bool can_be_hidden() const { return has_place() || is_layer(); }
    /// Its name, or else what it is.
    [[nodiscard]] std::string title(const Scene& scene) const;
    [[nodiscard]] bool is_visible(const Scene& scene) const;
    [[nodiscard]] std::string key(std::string_view name) const;
    [[nodiscard]] glm::vec3 position(const Scene& scene) const;
    /// Heading, pitch and roll.
    [[nodiscard]] glm::vec3 rotation(const Scene& scene) const;
    /// A lamp's is its range, each way.
    [[nodiscard]] glm::vec3 size(const Editor& editor) const;
    /// Its position, lifted onto the terrain if it stands on it, and moved to the middle of what its file holds.
    [[nodiscard]] glm::vec3 centre(const Editor& editor, Renderer& renderer) const;

    void move(Editor& editor, glm::vec3 position) const;
    void turn(Editor& editor, glm::vec3 rotation) const;
    void resize(Editor& editor, int axis, float extent) const;

    bool operator==(const SceneObject&) const = default;
};

/// The other placed clouds of its group.
std::vector<SceneObject> grouped_with(const SceneObject& object, const Scene& scene);

/// Selects the last item of a list, for the Move handles.
void select_last(Editor& editor, std::string_view list);
void remove_selected(Editor& editor);
/// With its group, if it has one.
void copy_selected(Editor& editor);
/// Puts a placed cloud into the selected one's group, or takes it out. Returns false unless they are two placed clouds.
bool toggle_grouping(Editor& editor, const SceneObject& other);

/// Takes the camera, as it faces, to where the object fills much of the view.
void go_to_object(Editor& editor, Renderer& renderer, const SceneObject& object);

/// Adds an item in the middle of the view, at a size that shows well there.
SceneObject add_object(Editor& editor, Renderer& renderer, const ParameterList& list);

}  // namespace virga
