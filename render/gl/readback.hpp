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
        take();
        ask_for(texture);
        return texels_;
    }

    void ask_for(const Texture& texture) {
        if (buffer_.id() == 0) buffer_ = create<BufferHandle>(glCreateBuffers);
        const glm::ivec3 size = texture.size();
        asked_bytes_ = size.x * size.y * size.z * static_cast<GLsizei>(sizeof(glm::vec4));
        glNamedBufferData(buffer_.id(), asked_bytes_, nullptr, GL_STREAM_READ);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.id());
        glGetTextureImage(texture.id(), 0, GL_RGBA, GL_FLOAT, asked_bytes_, nullptr);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        fence_ = make_fence();
    }

    /// What was last asked for. It waits if that has yet to come.
    const std::vector<glm::vec4>& take() {
        if (!fence_) return texels_;
        texels_.resize(static_cast<std::size_t>(asked_bytes_) / sizeof(glm::vec4));
        glGetNamedBufferSubData(buffer_.id(), 0, asked_bytes_, texels_.data());
        fence_.reset();
        return texels_;
    }

private:
    BufferHandle buffer_;
    Fence fence_{nullptr, nullptr};
    GLsizei asked_bytes_ = 0;
    std::vector<glm::vec4> texels_;
};

}  // namespace virga::gl
