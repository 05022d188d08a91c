// Random numbers that depend on a place and on seeds alone. Saved clouds rely on them.
#pragma once

#include "render/clouds/growth/scalar_grid.hpp"

namespace virga {

/// What they are for. Each use has its own numbers. Those of lobes are followed by one for each later generation.
enum class Chance { columns, foot, east, south, tearing, noise, scatter, sites = 8, lobes = 16, vigour = 24 };

inline Chance operator+(Chance use, int later) {
    return static_cast<Chance>(static_cast<int>(use) + later);
}

/// Three, from 0 to 1.
glm::vec3 chances_at(glm::ivec3 cell, glm::ivec2 seeds, Chance use);

/// Value noise over a box, from -1 to 1. Its lattice does not depend on the box.
ScalarGrid smooth_noise(const Box& box, float cell, glm::ivec2 seeds, Chance use);

}  // namespace virga
