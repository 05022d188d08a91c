#pragma once

#include <unordered_map>

#include "render/gl/shaders/bindings.hpp"

namespace virga::gl {

/// One buffer that holds the uniform blocks of the last few frames. A block is uploaded once, however many passes read
/// it, and again only when its values change.
class UniformArena {
public:
    UniformArena();

    /// Binds each to the binding point of its index. A null one reads as zeros.
    void bind(std::span<const UniformBlock* const> blocks);

private:
    /// Orphans the buffer, so that passes which the GPU has yet to run keep their values.
    void start_again();
    GLintptr offset_of(const UniformBlock& block);

    BufferHandle buffer_;
    GLint alignment_ = 0;
    GLintptr used_ = 0;
    // For glBindBuffersRange; kept for their memory.
    std::vector<GLuint> buffers_;
    std::vector<GLintptr> starts_;
    std::vector<GLsizeiptr> sizes_;
    std::unordered_map<std::uint64_t, GLintptr> offsets_;  ///< By the signature of a block's contents.
};

}  // namespace virga::gl
