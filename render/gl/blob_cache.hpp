#pragma once

#include <functional>
#include <optional>
#include <string>

#include "render/gl/signature.hpp"

namespace virga::gl {

/// Somewhere to keep slow results between runs: generated textures, or program binaries. Either function may be empty,
/// and may be called on the compiler's thread.
struct BlobCache {
    std::function<std::optional<std::string>(Signature)> load;
    std::function<void(Signature, const std::string& bytes)> store;
};

}  // namespace virga::gl
