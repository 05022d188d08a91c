#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "render/gl/handle.hpp"
#include "render/gl/signature.hpp"

namespace virga::gl {

/// An array for a shader storage block, or one element for a uniform block. The runner checks its stride against the
/// shader's.
class Buffer {
public:
    /// An empty array gets one element, as a block must have.
    template <class Element>
    void upload(std::vector<Element> elements) {
        if (elements.empty()) elements.emplace_back();
        const auto bytes = std::as_bytes(std::span(elements));
        const Signature contents = Signature{}.add_bytes(bytes);
        if (std::exchange(contents_, contents) == contents) return;
        if (id() == 0) handle_ = create<BufferHandle>(glCreateBuffers);
        glNamedBufferData(id(), static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_DYNAMIC_DRAW);
        stride_ = sizeof(Element);
        *bytes_ = bytes.size();
    }

    [[nodiscard]] GLuint id() const { return handle_.id(); }
    [[nodiscard]] GLint stride() const { return stride_; }
    [[nodiscard]] Signature contents() const { return contents_; }
    [[nodiscard]] std::weak_ptr<const std::size_t> bytes() const { return bytes_; }

private:
    std::shared_ptr<std::size_t> bytes_ = std::make_shared<std::size_t>();
    BufferHandle handle_;
    GLint stride_ = 0;
    Signature contents_;
};

}  // namespace virga::gl
