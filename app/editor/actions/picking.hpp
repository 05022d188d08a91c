#pragma once

#include "app/editor/scene_objects.hpp"

namespace virga {

/// The layer, placed cloud, volume, model or prop that is seen along `direction` from the camera; or none.
SceneObject object_seen(const Editor& editor, Renderer& renderer, glm::vec3 direction, const Sighting& sighting);

}  // namespace virga
