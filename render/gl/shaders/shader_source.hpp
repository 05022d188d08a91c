// GLSL text: where it comes from, and #include.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "render/base/embedded.hpp"
#include "render/gl/shaders/bindings.hpp"

namespace virga::gl {

class ShaderError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Gives the text of a shader file, such as "lib/phase.glsl", if there is one.
using ShaderReader = std::function<std::optional<std::string>(const std::string& path)>;

/// The GLSL form of what C++ headers share with the shaders, by the header's path; see generate_glsl.py.
const EmbeddedFiles& generated_glsl();

struct ShaderSource {
    std::string text;
    /// In order of inclusion. The first is the shader itself.
    std::vector<std::string> files;
    /// The names of the defines that it mentions.
    std::vector<std::string_view> switches;

    /// A driver's log with each file's name and its own line numbers.
    [[nodiscard]] std::string with_file_names(const std::string& log) const;
};

/// Adds #version and the defines, and expands each #include "path" the first time it appears, whatever #if it is in.
/// `#include NAME` expands each quoted path in that define.
ShaderSource preprocess(const ShaderReader& read, const std::string& path, const Defines& defines);

}  // namespace virga::gl
