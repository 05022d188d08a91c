#pragma once

#include <algorithm>
#include <glm/common.hpp>
#include <span>
#include <vector>

#include "render/assets/sparse_voxels.hpp"
#include "render/base/box.hpp"

namespace virga {

/// Numbers at the corners of a lattice that fills a box. Most are depths: positive inside a surface.
class ScalarGrid {
public:
    ScalarGrid(const Box& box, glm::ivec3 size, float value);

    [[nodiscard]] const Box& box() const { return box_; }
    [[nodiscard]] glm::ivec3 size() const { return size_; }
    [[nodiscard]] glm::vec3 spacing() const { return spacing_; }
    [[nodiscard]] float widest_spacing() const { return std::max({spacing_.x, spacing_.y, spacing_.z}); }
    /// X fastest.
    [[nodiscard]] const std::vector<float>& values() const { return values_; }
    float& operator[](glm::ivec3 corner) { return values_[index_of(corner)]; }

    /// Filtered linearly. Outside the box, it is that of the nearest place inside.
    [[nodiscard]] float at(glm::vec3 point) const;
    /// The same for depths, which go on falling outside the box.
    [[nodiscard]] float depth_at(glm::vec3 point) const { return at(point) - box_.distance_to(point); }
    /// The way in which it grows, as a unit vector, over `width`.
    [[nodiscard]] glm::vec3 inward_at(glm::vec3 point, float width) const;

    /// Calls `change(point, value)` for each corner within a part of the box.
    template <class Change>
    void change_within(const Box& part, const Change& change) {
        const glm::ivec3 first = glm::max(glm::ceil((part.low - box_.low) / spacing_), 0.0F);
        const glm::ivec3 last = glm::min(glm::floor((part.high - box_.low) / spacing_), glm::vec3(size_ - 1));
        for (int z = first.z; z <= last.z; ++z) {
            for (int y = first.y; y <= last.y; ++y) {
                float* const row = &values_[index_of({0, y, z})];
                for (int x = first.x; x <= last.x; ++x) change(box_.low + spacing_ * glm::vec3(x, y, z), row[x]);
            }
        }
    }

    template <class Change>
    void change_all(const Change& change) {
        change_within(box_.widened(widest_spacing()), change);
    }

    /// Calls `visit(point, value)` for each corner.
    template <class Visit>
    void visit_all(const Visit& visit) const {
        for_each_place(size_, [&](glm::ivec3 corner) {
            visit(box_.low + spacing_ * glm::vec3(corner), values_[index_of(corner)]);
        });
    }

    /// Makes depths true distances to the surface, where only those beside it were.
    void redistance();

private:
    [[nodiscard]] std::size_t index_of(glm::ivec3 corner) const {
        const int index = (corner.z * size_.y + corner.y) * size_.x + corner.x;
        return static_cast<std::size_t>(index);
    }
    /// From the corners before each one, in the order that `way` gives: 1 or -1.
    void spread_distances(int way);

    Box box_;
    glm::ivec3 size_;
    glm::vec3 spacing_;
    std::vector<float> values_;
};

}  // namespace virga
