// The solid that a scene's clouds make, as the shipped shaders give it.
#pragma once

#include "render/assets/sparse_voxels.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {

/// The voxels of a cube that are dense enough to see.
struct CloudSolid {
    static constexpr int side = 48;

    CloudSolid(const Scene& scene, glm::dvec3 centre, double width_m, double time = 0) : voxel_m(width_m / side) {
        constexpr float least_extinction = 0.02F;
        const VoxelBox box{centre - width_m / 2, voxel_m, glm::ivec3(side)};
        std::vector<float> voxels = renderer().probe().cloud_voxels(shot_of(scene, time, {8, 8}), box);
        voxels.resize(std::size_t{side} * side * side);
        for (const float extinction : voxels) filled.push_back(extinction > least_extinction);
    }

    /// Intersection over union, with the points that `is_in` takes. They are from the cube's centre.
    [[nodiscard]] double overlap(const std::function<bool(glm::vec3)>& is_in) const {
        std::vector<bool> other;
        for_each_place(glm::ivec3(side), [&](glm::ivec3 voxel) {
            other.push_back(is_in((glm::dvec3(voxel) + 0.5 - side / 2.0) * voxel_m));
        });
        return overlap(other);
    }

    [[nodiscard]] double overlap(const std::vector<bool>& other) const {
        double both = 0;
        double either = 0;
        for (std::size_t i = 0; i < filled.size(); ++i) {
            both += filled[i] && other[i] ? 1 : 0;
            either += filled[i] || other[i] ? 1 : 0;
        }
        return both / either;
    }

    [[nodiscard]] double volume() const { return static_cast<double>(std::ranges::count(filled, true)); }

    /// The voxels of each connected part.
    [[nodiscard]] std::vector<std::vector<glm::ivec3>> pieces() const {
        std::vector<bool> left = filled;
        std::vector<std::vector<glm::ivec3>> all;
        for_each_place(glm::ivec3(side), [&](glm::ivec3 start) {
            std::vector<glm::ivec3> piece;
            for (std::vector front{start}; !front.empty();) {
                const glm::ivec3 at = glm::clamp(front.back(), 0, side - 1);
                front.pop_back();
                const int index = (at.z * side + at.y) * side + at.x;
                if (!left[static_cast<std::size_t>(index)]) continue;
                left[static_cast<std::size_t>(index)] = false;
                piece.push_back(at);
                for (const glm::ivec3 step : {glm::ivec3(1, 0, 0), {0, 1, 0}, {0, 0, 1}})
                    front.insert(front.end(), {at + step, at - step});
            }
            if (!piece.empty()) all.push_back(std::move(piece));
        });
        return all;
    }

    /// The share of the volume that its largest piece has.
    [[nodiscard]] double largest_piece() const {
        std::size_t largest = 0;
        for (const std::vector<glm::ivec3>& piece : pieces()) largest = std::max(largest, piece.size());
        return static_cast<double>(largest) / volume();
    }

    double voxel_m;
    std::vector<bool> filled;
};

}  // namespace virga::test
