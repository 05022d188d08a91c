// Drops and flakes come in a few sizes: small ones are many and show only near by, and large ones are few and show
// from afar. Each size fills the world with a lattice of blocks that falls and blows along as one. A block's drops
// follow from its number alone, so they are a function of the scene and its time.
#pragma once

#include <vector>

#include "render/frame/frame.hpp"

namespace virga::glsl {

inline constexpr int drops_in_block = 24;

struct DropBlock {
    glm::vec3 corner{0};  ///< From the camera.
    float side = 0;
    glm::ivec3 cell{0};
    PrecipitationKind kind = PrecipitationKind::rain;
    glm::vec3 velocity{0};
    float diameter = 0;
    /// A loop has two lattices, and each drop passes from the older to the younger at a moment of its own. It shows
    /// while that moment, from 0 to 1, lies between these.
    glm::vec2 moments{-1, 2};
    float handover = 1;  ///< How long that takes, likewise.
    float range = 0;     ///< At which this size has faded into the shafts.
};

}  // namespace virga::glsl

namespace virga {

/// Those that may show in the frame's view.
std::vector<glsl::DropBlock> drop_blocks(const Frame& frame, PrecipitationKind kind);

}  // namespace virga
