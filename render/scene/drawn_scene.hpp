#pragma once

#include "render/scene/animation.hpp"
#include "render/scene/model_data.hpp"

namespace virga {

/// Leaves out what is not visible, with its drift.
void remove_hidden(Scene& scene, Drift& drift);

/// Adds the models' own lights to the lamps, as far as the limit allows. The models must be at their altitudes.
void add_model_lamps(Scene& scene);

/// From a model's own axes and units to the scene's.
glm::mat3 model_axes(const Model& model);

}  // namespace virga
