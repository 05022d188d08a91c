#include "render/gl/buffer.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace virga::gl {

void Buffer::upload_bytes(std::span<const std::byte> bytes, GLenum format) {
    const Signature contents = Signature{}.add_bytes(bytes);
    if (contents == contents_) return;
    if (bytes.size() > *bytes_) {
        const std::size_t texels = bytes.size() / (format == GL_R32UI ? sizeof(GLuint) : Std140Writer::vec4_bytes);
        GLint limit = 0;
        glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &limit);
        if (std::cmp_greater(texels, limit))
            throw std::runtime_error(fmt::format("a table needs {} texels, but this driver allows {}", texels, limit));
    }
    if (id() == 0) {
        handle_ = create<BufferHandle>(glCreateBuffers);
        texture_ = create<TextureHandle>(glCreateTextures, GLenum{GL_TEXTURE_BUFFER});
    }
    // New storage, so that passes which the GPU has yet to run keep the old.
    glNamedBufferData(handle_.id(), std::ssize(bytes), bytes.data(), GL_DYNAMIC_DRAW);
    glTextureBuffer(id(), format, handle_.id());
    format_ = format;
    contents_ = contents;
    *bytes_ = bytes.size();
}

}  // namespace virga::gl
