#pragma once

#include "render/gl/shaders/bindings.hpp"

namespace virga {

/// A small, bright thing, such as the sun, that is added over the picture on quads of its own; see sprites/sprite.glsl.
struct Sprite {
    std::string name;
    std::string vertex_shader;
    std::string shader;
    int quads = 0;  ///< With none, its program is only compiled ahead.
    gl::Bindings values{};
};

}  // namespace virga
