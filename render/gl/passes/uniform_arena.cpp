#include "render/gl/passes/uniform_arena.hpp"

namespace virga::gl {
namespace {

/// What OpenGL 4.5 guarantees. The buffer starts with this many zeros.
constexpr GLintptr largest_block_bytes = 16384;
constexpr GLintptr arena_bytes = 1 << 19;

}  // namespace

UniformArena::UniformArena() : buffer_(create<BufferHandle>(glCreateBuffers)) {
    glGetIntegerv(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, &alignment_);
    start_again();
}

void UniformArena::start_again() {
    glNamedBufferData(buffer_.id(), arena_bytes, nullptr, GL_DYNAMIC_DRAW);
    glClearNamedBufferSubData(buffer_.id(), GL_R8, 0, largest_block_bytes, GL_RED, GL_UNSIGNED_BYTE, nullptr);
    used_ = largest_block_bytes;
    offsets_.clear();
}

GLintptr UniformArena::offset_of(const UniformBlock& block) {
    const auto [entry, is_new] = offsets_.try_emplace(block.contents.value(), used_);
    if (is_new) {
        glNamedBufferSubData(buffer_.id(), used_, std::ssize(*block.bytes), block.bytes->data());
        used_ += (std::ssize(*block.bytes) + alignment_ - 1) / alignment_ * alignment_;
    }
    return entry->second;
}

void UniformArena::bind(std::span<const UniformBlock* const> blocks) {
    if (blocks.empty()) return;
    if (used_ + std::ssize(blocks) * largest_block_bytes > arena_bytes) start_again();
    buffers_.assign(blocks.size(), buffer_.id());
    starts_.clear();
    sizes_.clear();
    for (const UniformBlock* block : blocks) {
        starts_.push_back(block != nullptr ? offset_of(*block) : 0);
        sizes_.push_back(block != nullptr ? std::ssize(*block->bytes) : largest_block_bytes);
    }
    glBindBuffersRange(GL_UNIFORM_BUFFER, 0, static_cast<GLsizei>(blocks.size()), buffers_.data(), starts_.data(),
                       sizes_.data());
}

}  // namespace virga::gl
