#include "render/assets/model_rig.hpp"

#include <algorithm>
#include <cmath>

namespace virga {

const ModelRig::Clip* ModelRig::find(const std::string& name) const {
    if (name == all_clips) return &together;
    const auto found = name.empty() ? clips.begin() : std::ranges::find(clips, name, &Clip::name);
    return found == clips.end() ? nullptr : &*found;
}

std::string ModelRig::clips_in_words() const {
    constexpr std::size_t most_named = 20;
    std::string words;
    for (std::size_t i = 0; i < std::min(clips.size(), most_named); ++i) words += "'" + clips[i].name + "', ";
    return words + (clips.size() > most_named ? "and more, " : "") + "or * for all together";
}

ModelRig::Moment ModelRig::moment_of(const Model& model, double scene_time) const {
    const Clip* const clip = find(model.clip);
    if (model.playback == Playback::rest || clip == nullptr || bones.empty()) return {};
    const double time = scene_time * model.speed;
    const float duration_s = clip->duration_s;
    if (model.playback == Playback::once || duration_s <= 0) return {clip, std::clamp<double>(time, 0, duration_s)};
    // The last key has its moment before the first comes again.
    const bool is_first_lap = time >= 0 && static_cast<float>(time) <= duration_s;
    return {clip, is_first_lap ? time : time - duration_s * std::floor(time / duration_s)};
}

double ModelRig::playing_time(const Model& model) const {
    const Clip* const clip = moment_of(model, 0).clip;
    return model.visible && clip != nullptr && model.speed > 0 ? double{clip->duration_s} / model.speed : 0;
}

std::vector<glm::mat4x3> ModelRig::pose(const Moment& moment) const {
    constexpr std::size_t rotation = 1;
    std::vector<std::array<glm::dvec4, 3>> parts;
    parts.reserve(nodes.size());
    for (const Node& node : nodes)
        parts.push_back({node.still.translation.at(0), node.still.rotation.at(0), node.still.scale.at(0)});
    for (std::size_t i = 0; moment.clip != nullptr && i < moment.clip->channels.size(); ++i) {
        const Channel& channel = moment.clip->channels[i];
        parts[channel.node].at(channel.part) = channel.curve->at(moment.time, channel.part == rotation);
    }
    std::vector<glm::dmat4> places;
    places.reserve(nodes.size());
    for (const Node& node : nodes) {
        const glm::dmat4 above = node.parent < 0 ? glm::dmat4(1) : places[static_cast<std::size_t>(node.parent)];
        const auto& [translation, turn, scale] = parts[places.size()];
        places.push_back(moment.clip != nullptr ? above * node.still.matrix * composed(translation, turn, scale)
                                                : node.at_rest);
    }
    std::vector<glm::mat4x3> transforms;
    transforms.reserve(bones.size());
    for (const Bone& bone : bones) transforms.emplace_back(places[bone.node] * bone.to_node);
    return transforms;
}

}  // namespace virga
