#pragma once

#include <functional>

#include "render/frame/froxel_grid.hpp"

namespace virga {

/// In froxels. A cluster is one slice deep.
// Shared with GLSL.
inline constexpr int cluster_width = 8;

/// Finds the clusters that a lamp or a volume touches. Each is a cone of directions and a range of distances.
class ClusterGrid {
public:
    using Visit = std::function<void(std::size_t cluster)>;

    explicit ClusterGrid(const Frame& frame);

    [[nodiscard]] std::size_t size() const { return tiles_.size() * slices(); }
    void for_each_touched(const Lamp& lamp, const Visit& visit) const;
    void for_each_touched(const FogVolume& volume, const Visit& visit) const;

private:
    struct Cone {
        glm::vec3 axis;
        float angle;
    };

    /// Its centre is an offset from the camera.
    struct Sphere {
        glm::vec3 centre;
        float radius;
    };

    void for_each_touched(const Sphere& sphere, const Visit& visit) const;
    [[nodiscard]] Sphere bounds_of(std::size_t cluster) const;
    [[nodiscard]] glm::vec3 offset_to(glm::vec3 position) const;
    [[nodiscard]] std::size_t slice_at(float distance) const;
    [[nodiscard]] std::size_t slices() const { return slice_starts_.size() - 1; }

    glm::vec3 camera_;
    Slicing slicing_;
    std::vector<Cone> tiles_;
    std::vector<float> slice_starts_;
};

}  // namespace virga
