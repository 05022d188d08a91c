// A glTF file's tree of nodes, at rest and in motion.
#pragma once

#include <map>

#include "render/base/camera_path.hpp"
#include "render/io/gltf/gltf_document.hpp"

namespace virga {

struct PlacedNode {
    int parent = -1;
    glm::dmat4 place{1};  ///< At rest.
    bool is_visible = true;
    bool moves = false;  ///< An animation moves it, or one of its ancestors.
};

/// Those of the default scene, by their indices.
using PlacedNodes = std::map<int, PlacedNode>;
PlacedNodes place_nodes(const GltfDocument& document);

/// What is at a JSON pointer, such as /nodes/2/rotation, follows the first animation that moves it.
void animate(KeyedCurve& curve, const GltfDocument& document, const std::string& pointer, std::size_t width);
MovingNode moving_node(const GltfDocument& document, int index);

/// Whether it points at a node's translation, rotation or scale.
bool moves_a_node(std::string_view pointer);

}  // namespace virga
