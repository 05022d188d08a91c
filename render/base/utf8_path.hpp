#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace virga {

/// Every string becomes a path through this. On Windows a path's own constructor may take it in the local code page.
inline std::filesystem::path utf8_path(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

}  // namespace virga
