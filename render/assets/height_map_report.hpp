// What a user is told of a height map.
#pragma once

#include <string>
#include <vector>

#include "render/assets/height_map.hpp"

namespace virga {

/// How large and how high it is drawn, where that comes from, and what was assumed. The terrain must have a height map.
std::string describe_height_map(const Land& land);

/// Of where the land may not be as its file has it.
std::vector<std::string> height_map_warnings(const Land& land);

}  // namespace virga
