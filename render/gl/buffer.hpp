#pragma once

#include <memory>
#include <vector>

#include "render/gl/handle.hpp"
#include "render/gl/signature.hpp"
#include "render/gl/std140.hpp"

namespace virga::gl {

/// An array that shaders read as a `uimageBuffer`: `r32ui` for 32-bit elements, and `rgba32ui` for vec4s and for shared
/// structs, which generate_glsl.py unpacks. A GPU reads that as fast as a storage block, and llvmpipe ten times faster.
class Buffer {
public:
    /// An empty array gets one element, as an image must have.
    template <class Element>
    void upload(const std::vector<Element>& elements) {
        const Element none{};
        const std::span<const Element> all = elements.empty() ? std::span(&none, 1) : std::span(elements);
        if constexpr (SharedStruct<Element>) {
            upload_bytes(pack_std140(all), GL_RGBA32UI);
        } else {
            static_assert(sizeof(Element) == sizeof(GLuint) || sizeof(Element) == Std140Writer::vec4_bytes);
            upload_bytes(std::as_bytes(all), sizeof(Element) == sizeof(GLuint) ? GL_R32UI : GL_RGBA32UI);
        }
    }

    /// Of its texture.
    [[nodiscard]] GLuint id() const { return texture_.id(); }
    [[nodiscard]] GLenum format() const { return format_; }
    [[nodiscard]] Signature contents() const { return contents_; }
    [[nodiscard]] std::weak_ptr<const std::size_t> bytes() const { return bytes_; }

private:
    void upload_bytes(std::span<const std::byte> bytes, GLenum format);

    std::shared_ptr<std::size_t> bytes_ = std::make_shared<std::size_t>();
    BufferHandle handle_;
    TextureHandle texture_;
    GLenum format_ = GL_R32UI;
    Signature contents_;
};

}  // namespace virga::gl
