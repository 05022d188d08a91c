#pragma once

#include "render/clouds/lightning/storm_light.hpp"
#include "render/frame/sprite.hpp"

namespace virga {

/// Lightning's channel, as a strip for each straight piece of it.
class BoltSprite {
public:
    Sprite update(const std::optional<Bolt>& struck);

private:
    std::pair<std::uint32_t, float> grown_for_{0, 0};  ///< The seed and the height.
    std::vector<BoltPiece> grown_;
    gl::Texture pieces_{{"bolt", GL_RGBA32F}};
};

}  // namespace virga
