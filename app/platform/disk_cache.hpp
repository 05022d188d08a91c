#pragma once

#include <filesystem>

#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// Keeps the newest few results in a folder, each with a checksum. It never fails: what cannot be read is made again.
gl::BlobCache disk_cache(const std::filesystem::path& folder, std::size_t most_files = 16);

/// Has a runner keep its generated textures and its program binaries in that folder.
void keep_on_disk(gl::PassRunner& runner, const std::filesystem::path& folder);

}  // namespace virga
