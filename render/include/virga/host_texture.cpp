#include "render/include/virga/host_texture.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "render/base/input_error.hpp"

namespace virga {
namespace {

/// With any others, a fetch of the first level might compare, read the stencil, or find the texture incomplete.
constexpr std::array<std::pair<GLenum, GLint>, 6> plain_sampling{{{GL_TEXTURE_MIN_FILTER, GL_NEAREST},
                                                                  {GL_TEXTURE_MAG_FILTER, GL_NEAREST},
                                                                  {GL_TEXTURE_COMPARE_MODE, GL_NONE},
                                                                  {GL_DEPTH_STENCIL_TEXTURE_MODE, GL_DEPTH_COMPONENT},
                                                                  {GL_TEXTURE_SWIZZLE_R, GL_RED},
                                                                  {GL_TEXTURE_BASE_LEVEL, 0}}};

GLint texture_parameter(GLuint id, GLenum name) {
    GLint value = 0;
    glGetTextureParameteriv(id, name, &value);
    return value;
}

std::string fault_of(GLuint id, glm::ivec2 size, HostTexture::Use use) {
    if (glIsTexture(id) == GL_FALSE) return "is not a texture of this context";
    if (texture_parameter(id, GL_TEXTURE_TARGET) != GL_TEXTURE_2D)
        return "is not a GL_TEXTURE_2D. Resolve a multisampled one first, or make a view of an array's layer";
    const auto of_level = [id](GLenum name) {
        GLint value = 0;
        glGetTextureLevelParameteriv(id, 0, name, &value);
        return value;
    };
    if (const glm::ivec2 own(of_level(GL_TEXTURE_WIDTH), of_level(GL_TEXTURE_HEIGHT)); own != size)
        return fmt::format("is {}x{}, but the camera is {}x{}", own.x, own.y, size.x, size.y);
    const bool has_floats = of_level(GL_TEXTURE_RED_TYPE) == GL_FLOAT;
    const bool has_colors = of_level(GL_TEXTURE_BLUE_SIZE) > 0;
    if (use == HostTexture::Use::depth)
        return of_level(GL_TEXTURE_DEPTH_SIZE) > 0 || (has_floats && !has_colors) ? "" : "has no depth format";
    if (use == HostTexture::Use::share && has_colors && of_level(GL_TEXTURE_RED_TYPE) == GL_UNSIGNED_NORMALIZED)
        return "";
    return has_floats && has_colors ? "" : "needs a floating-point colour format, such as GL_RGBA16F";
}

}  // namespace

HostTexture::HostTexture(GLuint id, const char* role, glm::ivec2 size, Use use) : id_(id) {
    if (id == 0) return;
    if (const std::string fault = fault_of(id, size, use); !fault.empty())
        throw InputError(fmt::format("the {} texture, {}, {}", role, id, fault));
    texture_ = gl::Texture::borrowing(id, size, {role});
    for (const auto& [name, value] : plain_sampling) {
        const GLint own = texture_parameter(id, name);
        if (own == value || use != Use::depth) continue;
        its_parameters_.emplace_back(name, own);
        glTextureParameteri(id, name, value);
    }
}

HostTexture::~HostTexture() {
    for (const auto& [name, value] : its_parameters_) glTextureParameteri(id_, name, value);
}

void check_distinct(const SkyTarget& target) {
    if (target.color == 0 && target.light == 0 && target.transmittance == 0)
        throw InputError("the target has no color, light or transmittance texture to write");
    const std::array names{target.color, target.depth, target.light, target.transmittance};
    for (const unsigned name : names) {
        if (name != 0 && std::ranges::count(names, name) > 1)
            throw InputError(fmt::format("the target has texture {} twice", name));
    }
}

}  // namespace virga
