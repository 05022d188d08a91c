#include "render/gl/mesh.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace virga::gl {
namespace {

BufferHandle buffer_of(std::span<const std::byte> bytes) {
    auto buffer = create<BufferHandle>(glCreateBuffers);
    glNamedBufferStorage(buffer.id(), static_cast<GLsizeiptr>(bytes.size()), bytes.data(), 0);
    if (glGetError() == GL_OUT_OF_MEMORY)
        throw std::runtime_error(fmt::format("out of GPU memory for a mesh ({} MB)", bytes.size() >> 20U));
    return buffer;
}

}  // namespace

Mesh::Mesh(std::span<const std::byte> vertices, GLsizei stride, std::span<const Attribute> attributes,
           std::span<const std::byte> indices)
    : vertices_(buffer_of(vertices)),
      indices_(buffer_of(indices)),
      layout_(create<VertexArrayHandle>(glCreateVertexArrays)),
      bytes_(std::make_shared<std::size_t>(vertices.size() + indices.size())) {
    glVertexArrayVertexBuffer(id(), 0, vertices_.id(), 0, stride);
    glVertexArrayElementBuffer(id(), indices_.id());
    for (GLuint location = 0; location < attributes.size(); ++location) {
        const Attribute& own = attributes[location];
        glEnableVertexArrayAttrib(id(), location);
        glVertexArrayAttribFormat(id(), location, own.count, own.type, own.type == GL_FLOAT ? GL_FALSE : GL_TRUE,
                                  static_cast<GLuint>(own.offset));
        glVertexArrayAttribBinding(id(), location, 0);
    }
}

}  // namespace virga::gl
