#pragma once

#include "render/gl/texture.hpp"

namespace virga::gl {

using Fence = std::unique_ptr<std::remove_pointer_t<GLsync>, void (*)(GLsync)>;

/// After the commands so far.
inline Fence make_fence() {
    return {glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), [](GLsync fence) { glDeleteSync(fence); }};
}

/// A texture's texels as they were a frame or two ago, which needs no wait for the GPU.
class Readback {
public:
    /// Asks for the texture, unless it still waits for the last. Returns the latest that has come, or nothing yet.
    const std::vector<glm::vec4>& of(const Texture& texture) {
        if (fence_ && glClientWaitSync(fence_.get(), GL_SYNC_FLUSH_COMMANDS_BIT, 0) == GL_TIMEOUT_EXPIRED)
            return texels_;
        if (fence_) {
            texels_.resize(static_cast<std::size_t>(asked_bytes_) / sizeof(glm::vec4));
            glGetNamedBufferSubData(buffer_.id(), 0, asked_bytes_, texels_.data());
        }
        if (buffer_.id() == 0) buffer_ = create<BufferHandle>(glCreateBuffers);
        asked_bytes_ = texture.size().x * texture.size().y * static_cast<GLsizei>(sizeof(glm::vec4));
        glNamedBufferData(buffer_.id(), asked_bytes_, nullptr, GL_STREAM_READ);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.id());
        glGetTextureImage(texture.id(), 0, GL_RGBA, GL_FLOAT, asked_bytes_, nullptr);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        fence_ = make_fence();
        return texels_;
    }

private:
    BufferHandle buffer_;
    Fence fence_{nullptr, nullptr};
    GLsizei asked_bytes_ = 0;
    std::vector<glm::vec4> texels_;
};

}  // namespace virga::gl
