#pragma once

#include "render/frame/frame.hpp"
#include "render/frame/sprite.hpp"

namespace virga {

/// Lamps' bulbs that are too small for their spheres. Each is drawn as a star is, with all its light in a few pixels.
class FarBulbs {
public:
    Sprite update(const Frame& frame);

private:
    gl::Texture bulbs_{{"far bulbs", GL_RGBA32F}};
};

}  // namespace virga
