// What moves in a model.
#pragma once

#include <glm/mat4x3.hpp>

#include "render/base/camera_path.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// The file's animated nodes, and the bones that hang from them. A bone carries a rigid mesh or a lamp, or is a joint
/// of a skin.
struct ModelRig {
    struct Node {
        int parent = -1;  ///< It comes earlier.
        MovingNode motion;
        glm::dmat4 at_rest{1};  ///< In the model.
    };

    struct Bone {
        std::size_t node = 0;
        glm::dmat4 to_node{1};
    };

    std::vector<Node> nodes;
    std::vector<Bone> bones;
    float duration_s = 0;

    /// Each bone's transform into the model, at a time in the file's animations, or else at rest.
    [[nodiscard]] std::vector<glm::mat4x3> pose(std::optional<double> time) const;
};

/// The time in its file's animations that a model shows at a time of the scene; nothing if it is at rest.
std::optional<double> clip_time(const Model& model, double scene_time);

/// How long a model's animation takes on the scene's clock; 0 if it does not play.
double playing_time(const Model& model);

}  // namespace virga
