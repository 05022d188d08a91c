// An artist's own land, and where the scene puts it.
#pragma once

#include <cstdint>
#include <optional>

#include "render/scene/scene.hpp"

namespace virga {

/// What a height map's file says of its land.
struct Survey {
    bool is_applied = true;  ///< Or else the map is taken as a plain picture, and the rest is only to tell the user.
    std::optional<glm::vec2> size_m{};
    std::optional<glm::vec2> range_m{};  ///< The altitudes of the values 0 and 1.
    std::optional<glm::vec2> place{};    ///< The latitude and longitude of its middle.
    /// By the current rules, whichever it was read by.
    std::optional<glm::vec2> true_size_m{};
    bool is_turned = false;
    bool has_mask = false;
    glm::ivec2 file_size{0};
    std::vector<std::string> assumptions{};
    std::vector<std::string> doubts{};
    std::optional<std::string> height_doubt{};  ///< Which a range that the user gives settles.
    std::vector<std::string> sidecars{};        ///< The names of the files beside it that belong to it.
};

struct HeightMap {
    static constexpr int longest_side = 8192;
    static constexpr float longest_side_m = 1e6F;
    /// Where neither the file nor the scene gives one.
    static constexpr float assumed_width_m = 10000;
    /// The surroundings are a square three times the map's longer side, with the map in the middle.
    // Shared with GLSL.
    static constexpr int surroundings_span = 3;
    // Shared with GLSL.
    static constexpr int surroundings_side = 64 * surroundings_span;

    /// The surroundings take over from the map within this many of their cells past its edge.
    // Shared with GLSL.
    static constexpr float surroundings_edge_cells = 2;

    glm::ivec2 size{0};
    /// In rows from north to south, with the holes filled. They are stretched to use all 16 bits.
    std::vector<std::uint16_t> heights;
    /// What the least and the greatest of those were in the file: shares of white, or else measures.
    glm::vec2 values{0, 1};
    /// x: heights from 0 to 1, carried on smoothly past the map's edges. y: the slope of a cone that stands there and
    /// holds no other ground, in heights over the map's longer side.
    std::vector<glm::vec2> surroundings;
    float mean_at_edge = 0;
    Survey survey{};

    [[nodiscard]] bool holds_measures() const;
    /// Of its lowest and highest ground, from those of the values 0 and 1.
    [[nodiscard]] glm::vec2 altitudes_by(glm::vec2 range_m) const {
        return range_m.x + values * (range_m.y - range_m.x);
    }
    /// Its width and depth, in no particular unit.
    [[nodiscard]] glm::vec2 proportions() const {
        return survey.is_applied ? survey.size_m.value_or(size) : glm::vec2(size);
    }
};

/// `values` has NaN for a hole, but not for all. `step` is the file's finest, or 0; terraces of that height are
/// smoothed.
HeightMap make_height_map(glm::ivec2 size, std::vector<float> values, float step, Survey survey);

/// Where a height map lies, and how high.
// Shared with GLSL.
struct PlacedHeightMap {
    glm::vec2 size_m{0};
    glm::vec2 altitudes_m{0};  ///< Of heights 0 and 1.
    float margin_m = 0;        ///< Over which it gives way to the generated land.
};

/// A terrain with its height map, which may be null.
struct Land {
    const Terrain& terrain;
    const HeightMap* map;

    /// There must be a map.
    [[nodiscard]] PlacedHeightMap placed() const;
    /// The altitude at a place, east and south, where the generated land alone has `generated_m`.
    [[nodiscard]] float altitude(glm::vec2 place, float generated_m) const;
    /// No ground is higher.
    [[nodiscard]] float top() const;
    /// Sea level, or else the map's lowest ground.
    [[nodiscard]] float floor() const;
};

}  // namespace virga
