#pragma once

#include <random>

#include "render/scene/scene.hpp"

namespace virga::test {

/// A valid scene with every value drawn from its whole range, and often from the ends of it.
Scene random_scene(std::mt19937& random);

}  // namespace virga::test
