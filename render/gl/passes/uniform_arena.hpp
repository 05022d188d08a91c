#pragma once

#include <unordered_map>

#include "render/gl/shaders/bindings.hpp"

namespace virga::gl {

/// One buffer that holds the uniform blocks of the last few frames. A block is uploaded once, however many passes read
/// it, and again only when its values change.
class UniformArena {
public:
    UniformArena();

    /// Binds each to the binding point of its index. One that has no bytes reads as zeros.
    void bind(std::span<const UniformBlock> blocks);

private:
    /// Orphans the buffer, so that passes which the GPU has yet to run keep their values.
    void start_again();
    GLintptr offset_of(const UniformBlock& block);

    BufferHandle buffer_;
    GLint alignment_ = 0;
    GLintptr used_ = 0;
    std::unordered_map<std::uint64_t, GLintptr> offsets_;  ///< By the signature of a block's contents.
};

}  // namespace virga::gl
