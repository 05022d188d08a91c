#pragma once

#include <random>

#include "render/scene/scene.hpp"

namespace virga::test {

/// A valid scene with every value drawn from its whole range, and often from the ends of it.
Scene random_scene(std::mt19937& random);

/// How many random scenes a property test tries: 8, unless VIRGA_ROUNDS asks for more than CI has time for.
int rounds();

}  // namespace virga::test
