#pragma once

#include <map>
#include <string_view>

namespace virga {

/// Contents by path from the project's root, such as "shaders/lib/phase.glsl".
using EmbeddedFiles = std::map<std::string_view, std::string_view>;

/// The shaders, presets and assets that were compiled into the binary.
const EmbeddedFiles& embedded_files();

}  // namespace virga
