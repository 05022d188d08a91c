#pragma once

#include "render/gl/texture.hpp"
#include "render/include/virga/virga.hpp"

namespace virga {

/// A host's texture, checked, and for as long as this lives set up so that the passes can use it.
class HostTexture {
public:
    enum class Use { depth, light, share };

    /// `role` is for messages. Throws InputError for a texture that will not do.
    HostTexture(GLuint id, const char* role, glm::ivec2 size, Use use);
    HostTexture(const HostTexture&) = delete;
    HostTexture& operator=(const HostTexture&) = delete;
    HostTexture(HostTexture&&) = delete;
    HostTexture& operator=(HostTexture&&) = delete;
    ~HostTexture();

    /// Null for the name 0.
    gl::Texture* get() { return texture_ ? &*texture_ : nullptr; }

private:
    GLuint id_;
    std::optional<gl::Texture> texture_;
    std::vector<std::pair<GLenum, GLint>> its_parameters_;
};

/// Throws InputError if it has nothing to write, or one texture twice.
void check_distinct(const SkyTarget& target);

}  // namespace virga
