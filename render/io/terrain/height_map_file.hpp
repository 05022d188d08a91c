#pragma once

#include <filesystem>

#include "render/base/progress.hpp"
#include "render/scene/height_map.hpp"

namespace virga {

/// Whether a file's ending says that it holds heights, and not a picture.
bool is_elevation_file(const std::filesystem::path& path);

/// Unless it is read `as_surveyed`, what the file says of its size, direction, unit and mask is only noted. Throws
/// InputError.
std::shared_ptr<const HeightMap> read_height_map(const std::filesystem::path& path, bool as_surveyed,
                                                 const OnProgress& on_progress = {});

}  // namespace virga
