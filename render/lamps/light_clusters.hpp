#pragma once

#include "render/fog/slicing.hpp"

namespace virga {

/// Sorts the lamps and the fog volumes into clusters of froxels, so that each costs only where it reaches.
class Clusters {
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
