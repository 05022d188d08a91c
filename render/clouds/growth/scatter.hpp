#pragma once

#include "render/scene/scene.hpp"

namespace virga {

/// Follows each placed cloud with its copies, and leaves every `count` at 1.
void scatter_clouds(std::vector<PlacedCloud>& placed);

}  // namespace virga
