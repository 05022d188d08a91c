#pragma once

#include <memory>
#include <span>

#include "render/gl/handle.hpp"

namespace virga::gl {

/// Vertices and 32-bit indices that never change.
class Mesh {
public:
    /// Floats, or bytes that stand for 0 to 1. Its location is its place in the list.
    struct Attribute {
        GLint count;
        GLenum type;
        std::size_t offset;
    };

    template <class Vertex>
    Mesh(std::span<const Vertex> vertices, std::span<const Attribute> attributes,
         std::span<const std::uint32_t> indices)
        : Mesh(std::as_bytes(vertices), sizeof(Vertex), attributes, std::as_bytes(indices)) {}

    [[nodiscard]] GLuint id() const { return layout_.id(); }
    [[nodiscard]] std::weak_ptr<const std::size_t> bytes() const { return bytes_; }

private:
    Mesh(std::span<const std::byte> vertices, GLsizei stride, std::span<const Attribute> attributes,
         std::span<const std::byte> indices);

    BufferHandle vertices_;
    BufferHandle indices_;
    VertexArrayHandle layout_;
    std::shared_ptr<const std::size_t> bytes_;
};

}  // namespace virga::gl
