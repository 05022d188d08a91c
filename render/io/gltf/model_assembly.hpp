#pragma once

#include "render/io/gltf/gltf_nodes.hpp"
#include "render/io/gltf/gltf_primitive.hpp"

namespace virga {

/// Something that hangs from a node: a copy of a mesh, a joint or a lamp.
struct Attachment {
    int node = 0;
    glm::dmat4 to_node{1};
};

/// Gathers triangles into a model's parts, and the nodes that move them into its rig. What does not move is baked.
class ModelAssembly {
public:
    ModelAssembly(ModelData& data, GltfDocument& document, const PlacedNodes& nodes)
        : data_(&data), document_(&document), nodes_(&nodes) {}

    void add_rigid(const Triangles& triangles, std::size_t material, const std::vector<Attachment>& copies);
    void add_skinned(Triangles triangles, std::size_t material, int skin, const std::vector<Attachment>& joints);
    /// Returns its number.
    std::size_t add_bone(const Attachment& attachment);
    void finish(std::set<std::string>& warnings);

    [[nodiscard]] std::vector<glm::dmat4> at_rest(const std::vector<Attachment>& attachments) const;

private:
    /// Nothing until it has a point.
    using Bounds = std::optional<Box>;

    void count_triangles(const Triangles& triangles, std::size_t copies);
    void add_still(const Triangles& triangles, std::size_t material, const std::vector<glm::dmat4>& copies);
    void append(const Triangles& triangles, const glm::dmat4& transform, std::vector<std::uint32_t>& indices);
    ModelPart begin_part(const Triangles& triangles, std::size_t material, ModelPart::Placing placing);
    template <class Place>
    void add_copies(const Triangles& triangles, ModelPart part, const std::vector<glm::dmat4>& copies,
                    const Place& place);
    std::size_t rig_node(int index);
    /// Of the rig's nodes. A clip may share its curves with one that was read before.
    ModelRig::Clip read_clip(const GltfChannels& channels);
    void sweep(const ModelRig::Clip& clip);

    ModelData* data_;
    GltfDocument* document_;
    const PlacedNodes* nodes_;
    std::map<std::size_t, std::vector<std::uint32_t>> merged_;  ///< By their material.
    std::map<int, std::size_t> rig_nodes_;
    std::map<std::pair<GltfValue, std::size_t>, std::shared_ptr<const KeyedCurve>> curves_;  ///< By sampler and width.
    std::map<int, std::size_t> first_bones_;                                                 ///< Of each skin.
    Bounds bounds_;
    std::vector<Bounds> bone_bounds_;  ///< Of what each one moves, before it does.
    std::size_t drawn_triangles_ = 0;
};

}  // namespace virga
