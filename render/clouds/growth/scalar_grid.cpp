#include "render/clouds/growth/scalar_grid.hpp"

#include <glm/geometric.hpp>

namespace virga {

ScalarGrid::ScalarGrid(const Box& box, glm::ivec3 size, float value)
    : box_(box), size_(size), spacing_(box.size() / glm::vec3(size - 1)), values_(index_of(size - 1) + 1, value) {}

float ScalarGrid::at(glm::vec3 point) const {
    const glm::vec3 place = glm::clamp((point - box_.low) / spacing_, glm::vec3(0), glm::vec3(size_ - 1) - 1e-3F);
    const glm::ivec3 corner(place);
    const glm::vec3 share = place - glm::vec3(corner);
    const auto along = [&](int y, int z) {
        const float* const pair = &values_[index_of(corner + glm::ivec3(0, y, z))];
        return glm::mix(pair[0], pair[1], share.x);
    };
    return glm::mix(glm::mix(along(0, 0), along(1, 0), share.y), glm::mix(along(0, 1), along(1, 1), share.y), share.z);
}

glm::vec3 ScalarGrid::inward_at(glm::vec3 point, float width) const {
    const glm::mat3 steps(width / 2);
    glm::vec3 slope;
    for (int axis = 0; axis < 3; ++axis) slope[axis] = at(point + steps[axis]) - at(point - steps[axis]);
    return slope == glm::vec3(0) ? glm::vec3(0, -1, 0) : glm::normalize(slope);
}

// A chamfer distance transform (Borgefors 1984), in which the corners beside the surface hold still.
void ScalarGrid::redistance() {
    constexpr float unknown = 1e9F;
    const std::vector<float> before = values_;
    const auto is_inside = [&](glm::ivec3 corner) { return before[index_of(corner)] > 0; };
    for_each_place(size_, [&](glm::ivec3 corner) {
        float farthest = 0;
        for (int axis = 0; axis < 3; ++axis) {
            glm::ivec3 step(0);
            step[axis] = 1;
            if (is_inside(glm::max(corner - step, 0)) != is_inside(corner) ||
                is_inside(glm::min(corner + step, size_ - 1)) != is_inside(corner))
                farthest = std::max(farthest, spacing_[axis]);
        }
        (*this)[corner] = farthest > 0 ? std::min(std::abs((*this)[corner]), farthest) : unknown;
    });
    spread_distances(1);
    spread_distances(-1);
    const float longest = glm::length(box_.size());
    for (std::size_t i = 0; i < values_.size(); ++i)
        values_[i] = std::min(values_[i], longest) * (before[i] > 0 ? 1.0F : -1.0F);
}

void ScalarGrid::spread_distances(int way) {
    const auto spread_row = [&](int y, int z, glm::ivec3 step) {
        const glm::ivec2 from(y + step.y, z + step.z);
        if (from.x < 0 || from.y < 0 || from.x >= size_.y || from.y >= size_.z) return;
        const float length = glm::length(spacing_ * glm::vec3(step));
        float* const row = &values_[index_of({0, y, z})];
        const float* const other = &values_[index_of({0, from.x, from.y})];
        for (int x = std::max(-step.x, 0); x < size_.x - std::max(step.x, 0); ++x)
            row[x] = std::min(row[x], other[x + step.x] + length);
    };
    for (int i = 0; i < size_.y * size_.z; ++i) {
        const int index = way > 0 ? i : size_.y * size_.z - 1 - i;
        const int y = index % size_.y;
        const int z = index / size_.y;
        for (const glm::ivec2 back : {glm::ivec2(1, 0), {-1, 1}, {0, 1}, {1, 1}}) {
            for (const int x : {-1, 0, 1}) spread_row(y, z, {x, -way * back});
        }
        float* const row = &values_[index_of({0, y, z})];
        for (int x = 1; x < size_.x; ++x) row[x] = std::min(row[x], row[x - 1] + spacing_.x);
        for (int x = size_.x - 2; x >= 0; --x) row[x] = std::min(row[x], row[x + 1] + spacing_.x);
    }
}

}  // namespace virga
