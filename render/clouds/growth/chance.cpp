#include "render/clouds/growth/chance.hpp"

namespace virga {

// PCG3D (Jarzynski and Olano 2020).
glm::vec3 chances_at(glm::ivec3 cell, glm::ivec2 seeds, Chance use) {
    glm::uvec3 v = glm::uvec3(cell) + glm::uvec3(seeds, static_cast<int>(use)) * 7919U;
    v = v * 1664525U + 1013904223U;
    for (int round = 0; round < 2; ++round) {
        v.x += v.y * v.z;
        v.y += v.z * v.x;
        v.z += v.x * v.y;
        v ^= v >> 16U;
    }
    return glm::vec3(v >> 8U) / 16777216.0F;
}

ScalarGrid smooth_noise(const Box& box, float cell, glm::ivec2 seeds, Chance use) {
    // No grid could show more.
    constexpr float most_cells = 64;
    cell = std::max(cell, box.longest_side() / most_cells);
    const glm::ivec3 first = glm::floor(box.low / cell);
    const glm::ivec3 last = glm::floor(box.high / cell) + 1.0F;
    ScalarGrid noise({glm::vec3(first) * cell, glm::vec3(last) * cell}, last - first + 1, 0);
    for_each_place(noise.size(),
                   [&](glm::ivec3 corner) { noise[corner] = 2 * chances_at(first + corner, seeds, use).x - 1; });
    return noise;
}

}  // namespace virga
