// Exact radiances of a uniform slab, by the doubling method (van de Hulst 1963; Hansen and Travis 1974).
// It shares no code with the renderer.
#pragma once

#include <vector>

#include "tests/support/slabs.hpp"

namespace virga::test {

/// One case for each sine of the sun's elevation.
std::vector<SlabCase> solve_slab(float g, float optical_depth, const std::vector<float>& mu0s);

}  // namespace virga::test
