#pragma once

#include <memory>
#include <vector>

#include "render/gl/handle.hpp"
#include "render/gl/signature.hpp"
#include "render/gl/std140.hpp"

namespace virga::gl {

/// The array of a shader storage block: std140 for shared structs, and std430 for scalars and vec4s. The runner checks
/// its stride against the shader's.
class Buffer {
public:
    /// An empty array gets one element, as a block must have.
    template <class Element>
    void upload(std::vector<Element> elements) {
        if (elements.empty()) elements.emplace_back();
        if constexpr (SharedStruct<Element>) {
            upload_bytes(pack_std140<Element>(elements), elements.size());
        } else {
            upload_bytes(std::as_bytes(std::span(elements)), elements.size());
        }
    }

    [[nodiscard]] GLuint id() const { return handle_.id(); }
    [[nodiscard]] GLint stride() const { return stride_; }
    [[nodiscard]] Signature contents() const { return contents_; }
    [[nodiscard]] std::weak_ptr<const std::size_t> bytes() const { return bytes_; }

private:
    void upload_bytes(std::span<const std::byte> bytes, std::size_t count) {
        const Signature contents = Signature{}.add_bytes(bytes);
        if (std::exchange(contents_, contents) == contents) return;
        if (id() == 0) handle_ = create<BufferHandle>(glCreateBuffers);
        glNamedBufferData(id(), static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_DYNAMIC_DRAW);
        stride_ = static_cast<GLint>(bytes.size() / count);
        *bytes_ = bytes.size();
    }

    std::shared_ptr<std::size_t> bytes_ = std::make_shared<std::size_t>();
    BufferHandle handle_;
    GLint stride_ = 0;
    Signature contents_;
};

}  // namespace virga::gl
