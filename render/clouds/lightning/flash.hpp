// When lightning flashes, and the shape of its bolt.
#pragma once

#include <cstdint>
#include <optional>

#include "render/scene/scene.hpp"

namespace virga {

struct Flash {
    double age_s = 0;
    std::uint32_t seed = 0;
    bool to_ground = false;
    std::optional<glm::vec2> position{};  ///< Unless the clouds are to decide.

    /// 1 as it begins. It flickers with each later stroke.
    [[nodiscard]] float level() const;
    /// Only the first stroke lights the bolt's branches.
    [[nodiscard]] float branch_level() const;
};

/// The last to have begun, if it is still alight.
std::optional<Flash> flash_at(const Lightning& lightning, double time);

struct BoltPiece {
    glm::vec3 from;
    glm::vec3 to;
    float share;  ///< Of the main channel's brightness.
};

/// From the origin, on the ground, up to this height.
std::vector<BoltPiece> bolt_of(std::uint32_t seed, float height_m);

/// From 0 to 1, and the same on every platform.
float chance_of(std::uint32_t seed, std::int64_t index);

}  // namespace virga
