#pragma once

#include <limits>
#include <span>

#include "render/renderer.hpp"

namespace virga {

struct MoveSettings {
    glm::ivec2 size{480, 270};
    std::string quality = "medium";
    /// As for --set, on each move's own scene. They give other seeds and views.
    std::vector<std::string> assignments{};
};

/// Something that an artist does, and one figure for how well real time follows it.
struct StandardMove {
    std::string_view name;
    std::string_view description;
    double (*measure)(Renderer& renderer, const MoveSettings& settings);
    /// What the figure should lie between, at the default settings.
    double least = -std::numeric_limits<double>::infinity();
    double most = std::numeric_limits<double>::infinity();
};

std::span<const StandardMove> standard_moves();

}  // namespace virga
