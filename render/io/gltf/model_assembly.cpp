#include "render/io/gltf/model_assembly.hpp"

#include <algorithm>

namespace virga {
namespace {

/// Up to this many vertices in all, copies are merged with the rest of their material, which saves draws.
constexpr std::size_t most_merged_vertices = 1 << 15;

void enclose(std::optional<Box>& bounds, glm::vec3 point) {
    constexpr float farthest = 1e12F;
    if (!glm::all(glm::lessThan(glm::abs(point), glm::vec3(farthest))))
        throw InputError("a node's transform is infinite, or not a number");
    bounds = bounds.value_or(Box{point, point}).joined({point, point});
}

void enclose(std::optional<Box>& bounds, const std::optional<Box>& other, const glm::dmat4& transform) {
    for (int corner = 0; corner < 8 && other; ++corner) {
        const glm::bvec3 is_high(corner % 2, corner / 2 % 2, corner / 4);
        enclose(bounds, transform * glm::dvec4(glm::mix(other->low, other->high, is_high), 1));
    }
}

}  // namespace

std::vector<glm::dmat4> ModelAssembly::at_rest(const std::vector<Attachment>& attachments) const {
    std::vector<glm::dmat4> places;
    places.reserve(attachments.size());
    for (const Attachment& attachment : attachments)
        places.push_back(nodes_->at(attachment.node).place * attachment.to_node);
    return places;
}

void ModelAssembly::add_rigid(const Triangles& triangles, std::size_t material, const std::vector<Attachment>& copies) {
    if (triangles.indices.empty()) return;
    count_triangles(triangles, copies.size());
    std::vector<Attachment> still;
    std::vector<Attachment> moving;
    for (const Attachment& copy : copies) (nodes_->at(copy.node).moves ? moving : still).push_back(copy);
    add_still(triangles, material, at_rest(still));
    if (moving.empty()) return;
    add_copies(triangles, begin_part(triangles, material, ModelPart::Placing::bones), at_rest(moving),
               [&](std::size_t copy, const Bounds& own) {
                   const std::size_t bone = add_bone(moving[copy]);
                   bone_bounds_[bone] = own;
                   return bone;
               });
}

void ModelAssembly::add_skinned(Triangles triangles, std::size_t material, int skin,
                                const std::vector<Attachment>& joints) {
    if (triangles.indices.empty()) return;
    count_triangles(triangles, 1);
    const std::vector<glm::dmat4> rest = at_rest(joints);
    if (std::ranges::none_of(joints, [&](const Attachment& joint) { return nodes_->at(joint.node).moves; })) {
        for (std::size_t i = 0; i < triangles.skin.size(); ++i) {
            const glm::dmat4 transform = blended(triangles.skin[i], rest);
            triangles.vertices[i] = transformed(triangles.vertices[i], transform, normal_matrix(transform));
        }
        return add_still(triangles, material, {glm::dmat4(1)});
    }
    const auto [entry, is_new] = first_bones_.try_emplace(skin, data_->rig.bones.size());
    for (std::size_t i = 0; is_new && i < joints.size(); ++i) add_bone(joints[i]);
    const int offset = static_cast<int>(std::ssize(data_->skin_weights) - std::ssize(data_->vertices));
    data_->parts.emplace_back(begin_part(triangles, material, ModelPart::Placing::skin)).offset = offset;
    for (std::size_t i = 0; i < triangles.skin.size(); ++i) {
        const glm::vec3 position = triangles.vertices[i].position;
        enclose(bounds_, blended(triangles.skin[i], rest) * glm::dvec4(position, 1));
        SkinWeights& own = data_->skin_weights.emplace_back(triangles.skin[i]);
        own.bones += static_cast<float>(entry->second);
        for (int k = 0; k < 4; ++k) {
            if (own.weights[k] > 0) enclose(bone_bounds_[static_cast<std::size_t>(own.bones[k])], position);
        }
    }
}

std::size_t ModelAssembly::add_bone(const Attachment& attachment) {
    data_->rig.bones.push_back({rig_node(attachment.node), attachment.to_node});
    bone_bounds_.emplace_back();
    return bone_bounds_.size() - 1;
}

void ModelAssembly::finish(std::set<std::string>& warnings) {
    for (const auto& [material, indices] : merged_) {
        data_->parts.push_back({material, static_cast<int>(data_->indices.size()), static_cast<int>(indices.size())});
        data_->indices.insert(data_->indices.end(), indices.begin(), indices.end());
    }
    data_->box = bounds_.value_or(Box{});
    ModelRig& rig = data_->rig;
    rig.together = read_clip(channels_together(*document_));
    sweep(rig.together);
    const std::vector<GltfChannels> clips = channels_by_clip(*document_);
    for (std::size_t i = 0; i < clips.size(); ++i) {
        std::string name((*document_)["animations"].at(i)["name"].text());
        if (name.empty() || name == all_clips || rig.find(name) != nullptr)
            name += fmt::format("{}{}", name.empty() ? "" : " ", i);
        try {
            ModelRig::Clip clip = read_clip(clips[i]);
            if (clip.channels.empty()) continue;
            clip.name = name;
            if (clips.size() > 1) sweep(clip);
            rig.clips.push_back(std::move(clip));
        } catch (const InputError& error) {
            warnings.insert(fmt::format("its clip '{}' is left out: {}", name, error.what()));
        }
    }
    data_->swept = bounds_.value_or(Box{});
}

void ModelAssembly::count_triangles(const Triangles& triangles, std::size_t copies) {
    drawn_triangles_ += triangles.indices.size() / 3 * copies;
    if (drawn_triangles_ > ModelData::most_drawn_triangles)
        throw InputError(
            fmt::format("the limit on triangles, with their copies, is {}", ModelData::most_drawn_triangles));
}

void ModelAssembly::add_still(const Triangles& triangles, std::size_t material, const std::vector<glm::dmat4>& copies) {
    if (copies.size() > 1 && copies.size() * triangles.vertices.size() > most_merged_vertices) {
        return add_copies(triangles, begin_part(triangles, material, ModelPart::Placing::instances), copies,
                          [&](std::size_t copy, const Bounds&) {
                              data_->instances.emplace_back(copies[copy]);
                              return data_->instances.size() - 1;
                          });
    }
    for (const glm::dmat4& copy : copies) {
        const std::size_t first = data_->vertices.size();
        append(triangles, copy, merged_[material]);
        for (const ModelVertex& vertex : std::span(data_->vertices).subspan(first)) enclose(bounds_, vertex.position);
    }
}

void ModelAssembly::append(const Triangles& triangles, const glm::dmat4& transform,
                           std::vector<std::uint32_t>& indices) {
    const auto first = static_cast<std::uint32_t>(data_->vertices.size());
    if (first + triangles.vertices.size() > ModelData::most_vertices)
        throw InputError(fmt::format("the limit on vertices is {}", ModelData::most_vertices));
    const glm::dmat3 for_normals = normal_matrix(transform);
    for (const ModelVertex& vertex : triangles.vertices)
        data_->vertices.push_back(transformed(vertex, transform, for_normals));
    // A mirror reverses each triangle's winding, and so which side is its front.
    const bool reverses = is_mirror(transform);
    for (std::size_t i = 0; i < triangles.indices.size(); ++i)
        indices.push_back(first + triangles.indices[reverses ? i + 2 - 2 * (i % 3) : i]);
}

ModelPart ModelAssembly::begin_part(const Triangles& triangles, std::size_t material, ModelPart::Placing placing) {
    const ModelPart part{material, static_cast<int>(data_->indices.size()), static_cast<int>(triangles.indices.size()),
                         placing};
    append(triangles, glm::dmat4(1), data_->indices);
    return part;
}

/// `place` gives a copy the next row of the part's table, and returns that row.
template <class Place>
void ModelAssembly::add_copies(const Triangles& triangles, ModelPart part, const std::vector<glm::dmat4>& copies,
                               const Place& place) {
    Bounds own;
    for (const ModelVertex& vertex : triangles.vertices) enclose(own, vertex.position);
    for (const bool mirrored : {false, true}) {
        part.is_mirrored = mirrored;
        part.instances = 0;
        for (std::size_t copy = 0; copy < copies.size(); ++copy) {
            if (is_mirror(copies[copy]) != mirrored) continue;
            const auto row = static_cast<int>(place(copy, own));
            if (part.instances++ == 0) part.offset = row;
            enclose(bounds_, own, copies[copy]);
        }
        if (part.instances > 0) data_->parts.push_back(part);
    }
    if (data_->instances.size() + data_->rig.bones.size() > ModelData::most_instances)
        throw InputError(fmt::format("the limit on instances is {}", ModelData::most_instances));
}

std::size_t ModelAssembly::rig_node(int index) {
    std::vector<int> lacking;  // The node, and its ancestors up to one that the rig has or that stands still.
    for (int node = index; node >= 0 && !rig_nodes_.contains(node); node = nodes_->at(node).parent) {
        lacking.push_back(node);
        if (!nodes_->at(node).moves) break;
    }
    ModelRig& rig = data_->rig;
    std::ranges::reverse(lacking);
    for (const int node : lacking) {
        const PlacedNode& placed = nodes_->at(node);
        rig_nodes_[node] = rig.nodes.size();
        rig.nodes.push_back({placed.moves && placed.parent >= 0 ? static_cast<int>(rig_nodes_.at(placed.parent)) : -1,
                             placed.moves ? moving_node(*document_, node, {}) : MovingNode{placed.place},
                             placed.place});
    }
    return rig_nodes_.at(index);
}

ModelRig::Clip ModelAssembly::read_clip(const GltfChannels& channels) {
    ModelRig::Clip clip;
    for (const auto& [node, place] : rig_nodes_) {
        if (document_->item("nodes", node)["matrix"].size() == 16) continue;
        for (std::size_t part = 0; part < node_curves.size(); ++part) {
            const auto channel = channels.find(node_curves.at(part).pointer(node));
            if (channel == channels.end()) continue;
            const std::size_t width = node_curves.at(part).width;
            std::shared_ptr<const KeyedCurve>& curve = curves_[{channel->second, width}];
            if (!curve) curve = std::make_shared<const KeyedCurve>(read_curve(*document_, channel->second, width));
            clip.channels.push_back({place, part, curve});
            clip.duration_s = std::max(clip.duration_s, curve->end_time());
        }
    }
    return clip;
}

void ModelAssembly::sweep(const ModelRig::Clip& clip) {
    constexpr int steps = 64;
    for (int step = 0; step <= steps && !bone_bounds_.empty(); ++step) {
        const std::vector<glm::mat4x3> pose = data_->rig.pose({&clip, double{clip.duration_s} * step / steps});
        for (std::size_t bone = 0; bone < pose.size(); ++bone)
            enclose(bounds_, bone_bounds_[bone], glm::mat4(pose[bone]));
    }
}

}  // namespace virga
