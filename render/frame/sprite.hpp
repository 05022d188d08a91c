#pragma once

#include "render/gl/bindings.hpp"

namespace virga {

/// Small, bright things that are added to the picture, each on its own quad; see post/glow.glsl.
struct Glow {
    std::string name;
    std::string vertex_shader;
    std::string shader;
    int quads = 1;
    gl::Bindings values{};
};

}  // namespace virga
