// What moves in a model.
#pragma once

#include <glm/mat4x3.hpp>

#include "render/assets/camera_path.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// The file's animated nodes, and the bones that hang from them. A bone carries a rigid mesh or a lamp, or is a joint
/// of a skin.
struct ModelRig {
    struct Node {
        int parent = -1;        ///< It comes earlier.
        MovingNode still;       ///< Where no clip moves it.
        glm::dmat4 at_rest{1};  ///< In the model.
    };

    struct Bone {
        std::size_t node = 0;
        glm::dmat4 to_node{1};
    };

    struct Channel {
        std::size_t node = 0;
        std::size_t part = 0;  ///< Translation, rotation or scale.
        std::shared_ptr<const KeyedCurve> curve;
    };

    struct Clip {
        std::string name{};
        float duration_s = 0;
        std::vector<Channel> channels{};
    };

    /// With no clip, at rest.
    struct Moment {
        const Clip* clip = nullptr;
        double time = 0;

        bool operator==(const Moment&) const = default;
    };

    std::vector<Node> nodes;
    std::vector<Bone> bones;
    std::vector<Clip> clips;
    Clip together;  ///< All of those. Where two move the same thing, the first does.

    /// By a model's `clip`; null if there is no such clip.
    [[nodiscard]] const Clip* find(const std::string& name) const;
    /// What a model's `clip` may be, for a message.
    [[nodiscard]] std::string clips_in_words() const;
    /// What a model shows at a time of the scene.
    [[nodiscard]] Moment moment_of(const Model& model, double scene_time) const;
    /// How long a model's clip takes on the scene's clock; 0 if it does not play.
    [[nodiscard]] double playing_time(const Model& model) const;
    /// Each bone's transform into the model.
    [[nodiscard]] std::vector<glm::mat4x3> pose(const Moment& moment) const;
};

}  // namespace virga
