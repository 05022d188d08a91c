#pragma once

#include "render/frame/froxel_grid.hpp"

namespace virga::glsl {

/// Ranges in the list of items: first the lamps that touch it, and then the fog volumes.
struct Cluster {
    int first_lamp = 0;
    int first_volume = 0;
    int end = 0;
    bool lamps_changed = false;  ///< Since the previous frame.
};

struct Lamp {
    glm::vec3 position{0};
    float range = 1;
    glm::vec3 intensity{0};
    float volumetric = 0;
    glm::vec3 axis{0};
    float cone_scale = 0;  ///< The cone's fade is this times the cosine to the axis, plus the offset.
    float cone_offset = 1;
    float radius = 0;
    float shadow_row = -1;  ///< In the atlas of shadow maps; negative for none.
    float shadow_near = 0;
    float root_length = 0;  ///< See beam_root.hpp.
};

}  // namespace virga::glsl

namespace virga {

/// Clustered lights: sorts the lamps and the fog volumes into clusters of froxels, so that each costs only where it
/// reaches.
class LightClusters {
public:
    void update(const Frame& frame);

    [[nodiscard]] const ClusterInputs& inputs() const { return inputs_; }

private:
    std::vector<Lamp> previous_lamps_;
    gl::Buffer lamps_;
    gl::Buffer clusters_;
    gl::Buffer items_;
    ClusterInputs inputs_;
};

}  // namespace virga
