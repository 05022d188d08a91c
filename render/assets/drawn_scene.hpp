#pragma once

#include "render/assets/assets.hpp"
#include "render/scene/drift.hpp"

namespace virga {

/// Leaves out what is not visible, with its drift, and the models that have not been read.
void remove_hidden(Scene& scene, Drift& drift, const Assets& assets);

/// Adds the models' own lights to the lamps, as far as the limit allows. The models must be at their altitudes.
void add_model_lamps(Scene& scene, const Assets& assets, double time);

/// From a model's own axes and units to the scene's.
glm::mat3 model_axes(const Model& model);

}  // namespace virga
