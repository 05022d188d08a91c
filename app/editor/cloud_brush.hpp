#pragma once

#include "render/scene/scene.hpp"

namespace virga {

/// The settings of the two tools that shape placed clouds; see actions/sculpting.hpp.
struct CloudBrush {
    enum class Action { add, carve, tower, shelf, crisp, tear };

    Action action = Action::add;
    float radius = 0.05F;  ///< As a share of the frame's height.
    /// Of a cloud that is drawn: along the ground.
    float distance_m = 8000;
    Species species = Species::congestus;
};

}  // namespace virga
