// A glTF file's tree of nodes, at rest and in motion.
#pragma once

#include "render/assets/camera_path.hpp"
#include "render/io/gltf/gltf_document.hpp"

namespace virga {

/// An animation's sampler for each thing that it moves, by that thing's JSON pointer, such as /nodes/2/rotation.
using GltfChannels = std::map<std::string, GltfValue>;

/// One for each animation.
std::vector<GltfChannels> channels_by_clip(const GltfDocument& document);
/// Where two move the same thing, the first does.
GltfChannels channels_together(const GltfDocument& document);

KeyedCurve read_curve(GltfDocument& document, GltfValue sampler, std::size_t width);

struct NodeCurve {
    const char* name;
    KeyedCurve MovingNode::*curve;
    std::size_t width;

    [[nodiscard]] std::string pointer(int node) const { return fmt::format("/nodes/{}/{}", node, name); }
};
inline constexpr std::array<NodeCurve, 3> node_curves{{{"translation", &MovingNode::translation, 3},
                                                       {"rotation", &MovingNode::rotation, 4},
                                                       {"scale", &MovingNode::scale, 3}}};

/// As `channels` move it.
MovingNode moving_node(GltfDocument& document, int index, const GltfChannels& channels);

struct PlacedNode {
    int parent = -1;
    glm::dmat4 place{1};  ///< At rest.
    bool is_visible = true;
    bool moves = false;  ///< An animation moves it, or one of its ancestors.
};

/// Those of the default scene, by their indices.
using PlacedNodes = std::map<int, PlacedNode>;
PlacedNodes place_nodes(const GltfDocument& document);

/// The first camera, with all the animations that move it. Throws InputError if there is none, or an orthographic one.
CameraPath read_camera(GltfDocument& document);

}  // namespace virga
