#pragma once

#include "render/assets/model_data.hpp"
#include "render/clouds/growth/scalar_grid.hpp"

namespace virga {

/// Gives the corners a depth that is right beside the model's surface, and has the right sign elsewhere. The model is
/// at rest, stretched to `size` round the origin, and then tilted. It need not be closed: a lone sheet gets some
/// thickness.
void fill_with_mesh(ScalarGrid& grid, const ModelData& model, const glm::mat3& tilt, glm::vec3 size);

}  // namespace virga
