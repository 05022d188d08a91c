#pragma once

#include <glm/mat3x3.hpp>
#include <string>
#include <variant>

#include "render/gl/shaders/flat_map.hpp"
#include "render/gl/table.hpp"

namespace virga::gl {

/// The values of a uniform block, packed. It is a value and no OpenGL object: the runner uploads it on its first use.
struct UniformBlock {
    std::shared_ptr<const std::vector<std::byte>> bytes;
    Signature contents;

    bool operator==(const UniformBlock& other) const { return contents == other.contents; }
};

using Uniform = std::variant<bool, int, float, glm::vec2, glm::vec3, glm::vec4, glm::ivec2, glm::mat3, const Texture*,
                             UniformBlock>;

/// A name in GLSL, held as its hash. It converts from text, so that a list of bindings reads as names and values.
class Name {
public:
    // NOLINTBEGIN(google-explicit-constructor)
    Name(const char* text) : hash_(Signature{}.add_text(text)) {}
    Name(const std::string& text) : hash_(Signature{}.add_text(text)) {}
    // NOLINTEND(google-explicit-constructor)

    bool operator==(const Name&) const = default;

private:
    Signature hash_;
};

/// Values, textures and uniform blocks under their GLSL names.
using Bindings = FlatMap<Name, Uniform>;

/// An entry for Bindings, from a struct whose name ends in Uniforms.
template <SharedStruct Block>
Bindings::Entry block(const Block& values) {
    auto bytes = std::make_shared<const std::vector<std::byte>>(pack_std140<Block>({&values, 1}));
    const Signature contents = Signature{}.add_bytes(*bytes);
    return {glsl_name(values), UniformBlock{std::move(bytes), contents}};
}

/// A switch, 0 or 1, that a slider, a keyframe or the camera may turn at any moment. The program for its other state is
/// compiled ahead.
struct Toggle {
    bool is_on = false;
};

using Define = std::variant<int, Toggle, std::string>;

/// For a switch that only some scenes can turn.
inline Define toggle_if(bool may_turn, bool is_on) {
    return may_turn ? Define(Toggle{is_on}) : Define(static_cast<int>(is_on));
}

/// Compile-time switches, as numbers or as text, under names that are literals. Each set of them makes a program of its
/// own.
using Defines = FlatMap<std::string_view, Define>;

/// What one subject offers to other subjects' passes: the values and switches that its GLSL header declares.
struct Inputs {
    Bindings values{};
    Defines defines{};
    /// What a small edit would change those to, where a Toggle cannot say it. Their programs are compiled ahead too.
    std::shared_ptr<const std::vector<Defines>> likely{};
};

/// What a switch stands for in GLSL.
std::string text_of(const Defines::Entry& define);

/// Identifies the switches in any order. That of two sets together is the sum of theirs.
std::uint64_t checksum_of(const Defines& defines);

/// Identifies the values, with what their textures hold.
Signature signature_of(const Bindings& values);
void add_to_signature(Signature& signature, const Uniform& uniform);

}  // namespace virga::gl
