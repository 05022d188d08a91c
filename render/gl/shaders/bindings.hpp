#pragma once

#include <glm/mat3x3.hpp>
#include <map>
#include <string>
#include <unordered_map>
#include <variant>

#include "render/gl/buffer.hpp"
#include "render/gl/texture.hpp"

namespace virga::gl {

/// The values of a uniform block, packed. It is a value and no OpenGL object: the runner uploads it on its first use.
struct UniformBlock {
    std::shared_ptr<const std::vector<std::byte>> bytes;
    Signature contents;

    bool operator==(const UniformBlock& other) const { return contents == other.contents; }
};

using Uniform = std::variant<bool, int, float, glm::vec2, glm::vec3, glm::vec4, glm::ivec2, glm::mat3, const Texture*,
                             const Buffer*, UniformBlock>;

/// Values, textures, buffers and uniform blocks under their GLSL names.
using Bindings = std::unordered_map<std::string, Uniform>;

/// An entry for Bindings, from a struct whose name ends in Uniforms.
template <SharedStruct Block>
Bindings::value_type block(const Block& values) {
    auto bytes = std::make_shared<const std::vector<std::byte>>(pack_std140<Block>({&values, 1}));
    const Signature contents = Signature{}.add_bytes(*bytes);
    return {glsl_name(values), UniformBlock{std::move(bytes), contents}};
}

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
