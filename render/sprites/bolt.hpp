#pragma once

#include "render/clouds/lightning/storm_light.hpp"
#include "render/frame/sprite.hpp"

namespace virga {

/// Lightning's channel, as a strip for each straight piece of it.
class BoltSprite {
public:
    Sprite update(const Bolt& bolt);

private:
    gl::Texture pieces_{{"bolt", GL_RGBA32F}};
};

}  // namespace virga
