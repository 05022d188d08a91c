#include "render/gl/texture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <glm/common.hpp>
#include <stdexcept>

#include "render/gl/driver.hpp"

namespace virga::gl {
namespace {

std::size_t bytes_per_texel(GLenum format) {
    switch (format) {
        case GL_R8:
            return 1;
        case GL_RG8:
        case GL_R16:
        case GL_R16F:
        case GL_DEPTH_COMPONENT16:
            return 2;
        case GL_RGBA8:
        case GL_SRGB8_ALPHA8:
        case GL_RGB10_A2:
        case GL_R11F_G11F_B10F:
        case GL_RG16:
        case GL_RG16F:
        case GL_R32F:
        case GL_R32UI:
        case GL_DEPTH_COMPONENT32F:
            return 4;
        case GL_RGBA16:
        case GL_RGBA16F:
        case GL_RG32F:
            return 8;
        case GL_RGBA32F:
        case GL_RGBA32UI:
            return 16;
        default:
            throw std::logic_error(fmt::format("texture format {:#x} has no known size", format));
    }
}

std::size_t texel_count(glm::ivec3 size) {
    return static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y) * static_cast<std::size_t>(size.z);
}

/// The channels and type in which a texture's texels pass unchanged.
std::pair<GLenum, GLenum> native_layout(GLenum format) {
    if (format == GL_RGBA8) return {GL_RGBA, GL_UNSIGNED_BYTE};
    if (format == GL_SRGB8_ALPHA8) return {GL_RGBA, GL_UNSIGNED_BYTE};
    if (format == GL_R16) return {GL_RED, GL_UNSIGNED_SHORT};
    if (format == GL_RG16) return {GL_RG, GL_UNSIGNED_SHORT};
    if (format == GL_R32UI) return {GL_RED_INTEGER, GL_UNSIGNED_INT};
    if (format == GL_R32F) return {GL_RED, GL_FLOAT};
    if (format == GL_R16F) return {GL_RED, GL_HALF_FLOAT};
    throw std::logic_error(fmt::format("texture format {:#x} cannot be cached", format));
}

void set_sampling(GLuint id, const TextureSpec& spec) {
    glTextureParameteri(id, GL_TEXTURE_WRAP_S, static_cast<GLint>(spec.wrap_x.value_or(spec.wrap)));
    glTextureParameteri(id, GL_TEXTURE_WRAP_T, static_cast<GLint>(spec.wrap));
    glTextureParameteri(id, GL_TEXTURE_WRAP_R, static_cast<GLint>(spec.wrap));
    const GLint filter = spec.is_integer() ? GL_NEAREST : GL_LINEAR;
    glTextureParameteri(
        id, GL_TEXTURE_MIN_FILTER,
        spec.mipmapped ? (spec.blends_levels ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR_MIPMAP_NEAREST) : filter);
    glTextureParameteri(id, GL_TEXTURE_MAG_FILTER, spec.shows_texels ? GL_NEAREST : filter);
}

}  // namespace

Texture& Texture::allocate(GLenum target, glm::ivec3 size) {
    if (storage_ && storage_->size == size) return *this;

    GLint limit = 0;
    glGetIntegerv(target == GL_TEXTURE_3D ? GL_MAX_3D_TEXTURE_SIZE : GL_MAX_TEXTURE_SIZE, &limit);
    const int longest = std::max({size.x, size.y, size.z});
    if (longest > limit) {
        throw std::runtime_error(
            fmt::format("'{}' needs a side of {} texels, but this driver allows {}", spec_.label, longest, limit));
    }

    const std::size_t base_bytes = texel_count(size) * bytes_per_texel(spec_.format);
    storage_ =
        std::make_shared<TextureStorage>(TextureStorage{create<TextureHandle>(glCreateTextures, target), target, spec_,
                                                        size, spec_.mipmapped ? base_bytes * 4 / 3 : base_bytes});
    const auto levels = spec_.mipmapped ? static_cast<GLsizei>(std::bit_width(static_cast<unsigned>(longest))) : 1;
    if (target == GL_TEXTURE_2D) {
        glTextureStorage2D(id(), levels, spec_.format, size.x, size.y);
    } else {
        glTextureStorage3D(id(), levels, spec_.format, size.x, size.y, size.z);
    }
    if (glGetError() == GL_OUT_OF_MEMORY) {
        storage_.reset();
        throw std::runtime_error(fmt::format("out of GPU memory for '{}' ({} MB)", spec_.label, base_bytes >> 20U));
    }
    glObjectLabel(GL_TEXTURE, id(), -1, spec_.label.c_str());
    set_sampling(id(), spec_);
    // New storage is undefined, and a NaN in it would survive being weighted by zero.
    const GLenum channels = spec_.is_integer() ? GL_RED_INTEGER : GL_RGBA;
    glClearTexImage(id(), 0, spec_.is_depth() ? GL_DEPTH_COMPONENT : channels, GL_UNSIGNED_INT, nullptr);
    return *this;
}

Texture Texture::borrowing(GLuint id, glm::ivec2 size, TextureSpec spec) {
    const auto owned =
        std::make_shared<TextureStorage>(TextureStorage{TextureHandle(id), GL_TEXTURE_2D, spec, {size, 1}});
    Texture texture(std::move(spec));
    texture.storage_ = {owned.get(), [owned](TextureStorage* storage) { storage->handle.release(); }};
    return texture;
}

Texture Texture::view_of_layer(int layer) const {
    // A view needs a name that has no target yet, which glCreateTextures cannot give.
    auto name = create<TextureHandle>(glGenTextures);
    glTextureView(name.id(), GL_TEXTURE_2D, id(), spec_.format, 0, 1, static_cast<GLuint>(layer), 1);
    set_sampling(name.id(), spec_);
    Texture view(spec_);
    view.storage_ = std::make_shared<TextureStorage>(
        TextureStorage{std::move(name), GL_TEXTURE_2D, spec_, {size().x, size().y, 1}});
    return view;
}

void Texture::trade_storage(Texture& other) {
    std::swap(storage_, other.storage_);
    for (const Texture* texture : {this, &other}) {
        texture->storage_->spec.label = texture->spec_.label;
        glObjectLabel(GL_TEXTURE, texture->id(), -1, texture->spec_.label.c_str());
    }
}

void Texture::fill(GLenum channels, GLenum type, const void* texels) const {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    if (size().z == 1) {
        glTextureSubImage2D(id(), 0, 0, 0, size().x, size().y, channels, type, texels);
    } else {
        glTextureSubImage3D(id(), 0, 0, 0, 0, size().x, size().y, size().z, channels, type, texels);
    }
    if (spec_.mipmapped) glGenerateTextureMipmap(id());
}

void Texture::upload(GLenum channels, GLenum type, std::span<const std::byte> texels) {
    fill(channels, type, texels.data());
    set_contents(Signature{}.add_bytes(texels));
}

void Texture::upload_box(glm::ivec3 origin, glm::ivec3 size, std::span<const std::byte> texels) const {
    const auto [channels, type] = native_layout(spec_.format);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTextureSubImage3D(id(), 0, origin.x, origin.y, origin.z, size.x, size.y, size.z, channels, type, texels.data());
}

void Texture::paste(const Texture& part, glm::ivec2 origin) const {
    glCopyImageSubData(part.id(), GL_TEXTURE_2D, 0, 0, 0, 0, id(), GL_TEXTURE_2D, 0, origin.x, origin.y, 0,
                       part.size().x, part.size().y, 1);
}

std::string Texture::raw() const {
    const auto [channels, type] = native_layout(spec_.format);
    std::string bytes(texel_count(size()) * bytes_per_texel(spec_.format), 0);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTextureImage(id(), 0, channels, type, static_cast<GLsizei>(bytes.size()), bytes.data());
    check_no_reset();
    return bytes;
}

bool Texture::restore(const std::string& raw) {
    if (raw.size() != texel_count(size()) * bytes_per_texel(spec_.format)) return false;
    const auto [channels, type] = native_layout(spec_.format);
    fill(channels, type, raw.data());
    set_contents({});
    return true;
}

std::vector<glm::vec4> Texture::download() const {
    std::vector<glm::vec4> texels(texel_count(size()));
    glGetTextureImage(id(), 0, GL_RGBA, GL_FLOAT, static_cast<GLsizei>(texels.size() * sizeof(glm::vec4)),
                      texels.data());
    check_no_reset();
    return texels;
}

glm::vec4 Texture::download_at(glm::vec2 uv) const {
    glm::vec4 texel(0);
    if (id() == 0) return texel;
    const glm::ivec2 at = glm::clamp(glm::ivec2(uv * glm::vec2(size())), glm::ivec2(0), glm::ivec2(size()) - 1);
    glGetTextureSubImage(id(), 0, at.x, at.y, 0, 1, 1, 1, GL_RGBA, GL_FLOAT, sizeof(texel), &texel);
    return texel;
}

}  // namespace virga::gl
