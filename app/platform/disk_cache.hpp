#pragma once

#include <filesystem>

#include "render/gl/passes/texture_cache.hpp"

namespace virga {

/// Keeps the newest few results in a folder, each with a checksum. It never fails: what cannot be read is made again.
gl::TextureCache disk_cache(const std::filesystem::path& folder, std::size_t most_files = 16);

}  // namespace virga
