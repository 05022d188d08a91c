#pragma once

#include "render/gl/std140.hpp"
#include "render/gl/texture.hpp"

namespace virga::gl {

/// In texels.
// Shared with GLSL.
inline constexpr int table_row_bits = 12;

/// An array that shaders read as an image; see gl/table.glsl. llvmpipe reads a storage block one lane at a time, which
/// takes several times as long.
template <class Element>
class Table {
public:
    explicit Table(std::string label) : texture_({std::move(label), is_words ? GLenum{GL_R32UI} : GL_RGBA32UI}) {}

    void upload(std::span<const Element> elements);

    [[nodiscard]] const Texture* image() const { return &texture_; }

private:
    static constexpr bool is_words = std::is_same_v<Element, std::uint32_t>;
    static_assert(is_words || std::is_same_v<Element, glm::vec4> || SharedStruct<Element>);

    Texture texture_;
};

/// Fills the texture's first texels, row by row. It grows as it must, and has at least one.
void upload_table(Texture& texture, std::span<const std::byte> bytes);

template <class Element>
void Table<Element>::upload(std::span<const Element> elements) {
    if constexpr (SharedStruct<Element>) {
        upload_table(texture_, elements.empty() ? std::vector<std::byte>() : pack_std140(elements));
    } else {
        upload_table(texture_, std::as_bytes(elements));
    }
}

}  // namespace virga::gl
