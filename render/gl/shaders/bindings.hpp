#pragma once

#include <glm/mat3x3.hpp>
#include <map>
#include <string>
#include <unordered_map>
#include <variant>

#include "render/gl/buffer.hpp"
#include "render/gl/texture.hpp"

namespace virga::gl {

using Uniform = std::variant<bool, int, float, glm::vec2, glm::vec3, glm::vec4, glm::ivec2, glm::mat3, const Texture*,
                             const Buffer*>;

/// Values and textures under their GLSL names, such as "fog.albedo" or "placed[2].centre".
using Bindings = std::unordered_map<std::string, Uniform>;

/// Compile-time switches, as numbers or as text. Each set of them makes a program of its own.
using Defines = std::map<std::string, std::variant<int, std::string>>;

/// What one subject offers to other subjects' passes: the values and switches that its GLSL header declares.
struct Inputs {
    Bindings values{};
    Defines defines{};
};

/// Identifies the values, with what their textures and buffers hold.
Signature signature_of(const Bindings& values);
void add_to_signature(Signature& signature, const Uniform& uniform);

}  // namespace virga::gl
