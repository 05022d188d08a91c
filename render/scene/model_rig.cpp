#include "render/scene/model_rig.hpp"

#include <algorithm>
#include <cmath>

#include "render/scene/model_data.hpp"

namespace virga {

std::vector<glm::mat4x3> ModelRig::pose(std::optional<double> time) const {
    std::vector<glm::dmat4> places;
    places.reserve(nodes.size());
    for (const Node& node : nodes) {
        const glm::dmat4 above = node.parent < 0 ? glm::dmat4(1) : places[static_cast<std::size_t>(node.parent)];
        places.push_back(time ? above * node.motion.at(*time) : node.at_rest);
    }
    std::vector<glm::mat4x3> transforms;
    transforms.reserve(bones.size());
    for (const Bone& bone : bones) transforms.emplace_back(places[bone.node] * bone.to_node);
    return transforms;
}

std::optional<double> clip_time(const Model& model, double scene_time) {
    const ModelRig& rig = model.data->rig;
    if (model.playback == Playback::rest || rig.bones.empty()) return std::nullopt;
    const double time = scene_time * model.speed;
    if (model.playback == Playback::once || rig.duration_s <= 0) return std::clamp<double>(time, 0, rig.duration_s);
    // The last key has its moment before the first comes again.
    const bool is_first_lap = time >= 0 && static_cast<float>(time) <= rig.duration_s;
    return is_first_lap ? time : time - rig.duration_s * std::floor(time / rig.duration_s);
}

double playing_time(const Model& model) {
    const bool plays = model.visible && model.data && model.playback != Playback::rest && model.speed > 0;
    return plays ? double{model.data->rig.duration_s} / model.speed : 0;
}

}  // namespace virga
