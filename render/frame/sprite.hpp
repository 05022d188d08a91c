#pragma once

#include "render/gl/shaders/bindings.hpp"

namespace virga {

/// A small, bright thing, such as the sun, that is added over the picture on polygons of its own; see
/// sprites/sprite.glsl.
struct Sprite {
    std::string name;
    std::string vertex_shader;
    std::string shader;
    int count = 0;  ///< With none, its program is only compiled ahead.
    int vertices_each = 6;
    gl::Bindings values{};
    float most_overlapping = 1;  ///< They share what a half float can hold.
};

}  // namespace virga
