#pragma once

#include <filesystem>

#include "render/assets/height_map.hpp"
#include "render/base/progress.hpp"

namespace virga {

/// Unless it is read `as_surveyed`, what the file says of its size, direction, unit and mask is only noted. Throws
/// InputError.
std::shared_ptr<const HeightMap> read_height_map(const std::filesystem::path& path, bool as_surveyed,
                                                 HeightMapRules rules, const OnProgress& on_progress = {});

}  // namespace virga
