#pragma once

#include <algorithm>
#include <string>

namespace virga {

/// "clouds.sun_rays" gives "Sun rays".
inline std::string title_of(std::string_view key) {
    std::string title(key.substr(key.rfind('.') + 1));
    std::ranges::replace(title, '_', ' ');
    if (!title.empty()) title.front() = static_cast<char>(std::toupper(title.front()));
    return title;
}

}  // namespace virga
