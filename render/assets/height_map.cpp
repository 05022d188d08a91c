#include "render/assets/height_map.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <limits>

namespace virga {
namespace {

constexpr float hole = std::numeric_limits<float>::quiet_NaN();

std::size_t texel_at(glm::ivec2 size, glm::ivec2 at) {
    at = glm::clamp(at, glm::ivec2(0), size - 1);
    return static_cast<std::size_t>(std::ptrdiff_t{at.y} * size.x + at.x);
}

template <class Visit>
void for_each_texel(glm::ivec2 size, const Visit& visit) {
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) visit(glm::ivec2(x, y), texel_at(size, {x, y}));
    }
}

/// As a GPU filters a clamped texture.
template <class Texel>
auto bilinear(const std::vector<Texel>& texels, glm::ivec2 size, glm::vec2 uv) {
    const glm::vec2 at = glm::clamp(uv, 0.0F, 1.0F) * glm::vec2(size) - 0.5F;
    const glm::vec2 f = glm::fract(at);
    const auto corner = [&](int x, int y) {
        return texels[texel_at(size, glm::ivec2(glm::floor(at)) + glm::ivec2(x, y))] * 1.0F;
    };
    return glm::mix(glm::mix(corner(0, 0), corner(1, 0), f.x), glm::mix(corner(0, 1), corner(1, 1), f.x), f.y);
}

float mean_of_neighbours(const std::vector<float>& values, glm::ivec2 size, glm::ivec2 at) {
    float sum = 0;
    for (const glm::ivec2 side : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) sum += values[texel_at(size, at + side)];
    return sum / 4;
}

/// Each hole starts from a coarser copy, filled in the same way, and then settles among its neighbours.
void fill_holes(std::vector<float>& values, glm::ivec2 size) {
    constexpr int settling_sweeps = 6;
    std::vector<glm::ivec2> holes;
    for_each_texel(size, [&](glm::ivec2 at, std::size_t i) {
        if (std::isnan(values[i])) holes.push_back(at);
    });
    if (holes.empty()) return;

    const glm::ivec2 half = (size + 1) / 2;
    std::vector<float> coarse(texel_at(half, half) + 1);
    for_each_texel(half, [&](glm::ivec2 at, std::size_t i) {
        glm::vec2 sum(0);
        for_each_texel({2, 2}, [&](glm::ivec2 part, std::size_t) {
            if (const float value = values[texel_at(size, 2 * at + part)]; !std::isnan(value))
                sum += glm::vec2(value, 1);
        });
        coarse[i] = sum.y > 0 ? sum.x / sum.y : hole;
    });
    fill_holes(coarse, half);
    for (const glm::ivec2 at : holes)
        values[texel_at(size, at)] = bilinear(coarse, half, (glm::vec2(at) + 0.5F) / glm::vec2(2 * half));
    for (int sweep = 0; sweep < settling_sweeps; ++sweep) {
        for (const glm::ivec2 at : holes) values[texel_at(size, at)] = mean_of_neighbours(values, size, at);
    }
}

/// A running mean along each row, or each column. Its window narrows at the ends, which keeps a slope straight.
void blur_lines(std::vector<float>& values, glm::ivec2 size, int axis, int radius) {
    std::vector<double> sums(static_cast<std::size_t>(size[axis]) + 1);
    const auto sum_to = [&](int end) -> double& { return sums[static_cast<std::size_t>(end)]; };
    for (int line = 0; line < size[1 - axis]; ++line) {
        const auto value = [&](int i) -> float& {
            return values[texel_at(size, axis == 0 ? glm::ivec2(i, line) : glm::ivec2(line, i))];
        };
        for (int i = 0; i < size[axis]; ++i) sum_to(i + 1) = sum_to(i) + value(i);
        for (int i = 0; i < size[axis]; ++i) {
            const int reach = std::min({radius, i, size[axis] - 1 - i});
            value(i) = static_cast<float>((sum_to(i + reach + 1) - sum_to(i - reach)) / (2 * reach + 1));
        }
    }
}

/// Blurs, but keeps each value within half a step of the file's, so that nothing that the file says is lost.
void smooth_terraces(std::vector<float>& values, glm::ivec2 size, float step) {
    const std::vector<float> given = values;
    for (const int radius : {12, 4, 2, 1, 1}) {
        for (const int axis : {0, 1}) blur_lines(values, size, axis, radius);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = std::clamp(values[i], given[i] - step / 2, given[i] + step / 2);
    }
}

float longer_side(glm::vec2 size) {
    return std::max(size.x, size.y);
}

/// From a place in the map, where -0.5 to 0.5 spans its longer side.
glm::vec2 surroundings_uv(glm::vec2 place) {
    return 0.5F + place / float{HeightMap::surroundings_span};
}

void add_surroundings(HeightMap& map) {
    constexpr glm::ivec2 side(HeightMap::surroundings_side);
    constexpr float cell_width = float{HeightMap::surroundings_span} / HeightMap::surroundings_side;
    const glm::vec2 extent = map.proportions() / longer_side(map.proportions());
    const auto in_map = [&](glm::ivec2 cell) {
        return 0.5F + (glm::vec2(cell - side / 2) + 0.5F) * cell_width / extent;
    };
    std::vector<float> means(texel_at(side, side) + 1, hole);
    for_each_texel(side, [&](glm::ivec2 cell, std::size_t i) {
        const glm::vec2 outside = (glm::abs(in_map(cell) - 0.5F) - 0.5F) * extent;
        if (longer_side(outside) < cell_width) means[i] = bilinear(map.heights, map.size, in_map(cell)) / 0xFFFF;
    });
    fill_holes(means, side);

    std::vector<float> lowest = means;
    std::vector<float> highest = means;
    glm::dvec2 edge_sum(0);
    for_each_texel(map.size, [&](glm::ivec2 at, std::size_t i) {
        const glm::vec2 place = ((glm::vec2(at) + 0.5F) / glm::vec2(map.size) - 0.5F) * extent;
        const std::size_t cell = texel_at(side, surroundings_uv(place) * glm::vec2(side));
        const float height = static_cast<float>(map.heights[i]) / 0xFFFF;
        lowest[cell] = std::min(lowest[cell], height);
        highest[cell] = std::max(highest[cell], height);
        if (at.x == 0 || at.y == 0 || at.x == map.size.x - 1 || at.y == map.size.y - 1)
            edge_sum += glm::dvec2(height, 1);
    });
    map.mean_at_edge = static_cast<float>(edge_sum.x / edge_sum.y);

    // Ground within a cell, or the next, is taken to be this many cells away.
    constexpr float nearest_cells = 0.5F;
    constexpr glm::ivec2 map_cells = side / HeightMap::surroundings_span + 2;
    for_each_texel(side, [&](glm::ivec2 cell, std::size_t i) {
        float slope = (highest[texel_at(side, cell)] - lowest[i]) / nearest_cells;
        for_each_texel(map_cells, [&](glm::ivec2 other, std::size_t) {
            other += (side - map_cells) / 2;
            const float rise = highest[texel_at(side, other)] - lowest[i];
            if (rise > slope * nearest_cells)
                slope = std::max(slope, rise / std::max(glm::length(glm::vec2(other - cell)) - 1, nearest_cells));
        });
        map.surroundings.emplace_back(means[i], slope / cell_width);
    });
}

glm::vec2 altitudes_of(const HeightMap& map, const Terrain& terrain) {
    constexpr float largest_unit_m = 10;
    const glm::vec2 range = terrain.heightmap_range;
    if (range != glm::vec2(0))
        return map.holds_measures() && std::abs(range.y - range.x) > largest_unit_m ? range : map.altitudes_by(range);
    if (map.survey.is_applied && map.survey.range_m) return map.altitudes_by(*map.survey.range_m);
    return map.altitudes_by({0, map.holds_measures() ? 1 : terrain.height});
}

}  // namespace

HeightMap make_height_map(glm::ivec2 size, std::vector<float> values, float step, Survey survey) {
    // With more steps than this, they do not show.
    constexpr float most_terraces = 10000;
    HeightMap map{.size = size, .heights = {}, .surroundings = {}, .survey = std::move(survey)};
    fill_holes(values, size);
    const auto [least, most] = std::ranges::minmax(values);
    if (step * most_terraces > most - least) smooth_terraces(values, size, step);
    map.values = {least, most};
    map.heights.reserve(values.size());
    for (const float value : values) {
        const float share = most > least ? std::clamp((value - least) / (most - least), 0.0F, 1.0F) : 0;
        map.heights.push_back(static_cast<std::uint16_t>(std::lround(share * 0xFFFF)));
    }
    add_surroundings(map);
    return map;
}

bool HeightMap::holds_measures() const {
    // A float file may stray a little past black and white.
    constexpr float largest_share = 2;
    return std::max(-values.x, values.y) > largest_share;
}

PlacedHeightMap Land::placed() const {
    constexpr float gentlest_run = 10;
    constexpr float least_margin = 0.6F;
    const glm::vec2 altitudes = altitudes_of(*map, terrain);
    const float own_width =
        map->survey.is_applied && map->survey.size_m ? map->survey.size_m->x : HeightMap::assumed_width_m;
    const float width = terrain.heightmap_width > 0 ? std::max(terrain.heightmap_width, 1.0F) : own_width;
    const glm::vec2 size = map->proportions() * (width / map->proportions().x);
    const float edge_m = std::lerp(altitudes.x, altitudes.y, map->mean_at_edge);
    return {size, altitudes,
            std::max(least_margin * longer_side(size), gentlest_run * std::abs(std::max(edge_m, floor())))};
}

float Land::altitude(glm::vec2 place, float generated_m) const {
    if (map == nullptr) return generated_m;
    const PlacedHeightMap where = placed();
    const float side_m = longer_side(where.size_m);
    place -= terrain.offset;
    const float outside_m = glm::length(glm::max(glm::abs(place) - where.size_m / 2.0F, 0.0F));
    const float cell_m = side_m * HeightMap::surroundings_span / HeightMap::surroundings_side;
    const float height = std::lerp(
        bilinear(map->heights, map->size, 0.5F + place / where.size_m) / 0xFFFF,
        bilinear(map->surroundings, glm::ivec2(HeightMap::surroundings_side), surroundings_uv(place / side_m)).x,
        glm::smoothstep(0.0F, HeightMap::surroundings_edge_cells * cell_m, outside_m));
    const float own_m = std::lerp(where.altitudes_m.x, where.altitudes_m.y, height);
    const float lifted_m = own_m + glm::smoothstep(0.0F, where.margin_m / 4, outside_m) * generated_m / 2;
    return std::max(std::lerp(lifted_m, generated_m, glm::smoothstep(0.0F, where.margin_m, outside_m)), floor());
}

float Land::top() const {
    constexpr float overshoot = 1.05F;
    if (!terrain.enabled) return 0;
    if (map == nullptr) return overshoot * terrain.height;
    const glm::vec2 altitudes = placed().altitudes_m;
    return overshoot * std::max(std::max(altitudes.x, altitudes.y) + terrain.height / 2, terrain.height);
}

float Land::floor() const {
    if (!terrain.enabled || map == nullptr || terrain.heightmap_rules == HeightMapRules::version_3) return 0;
    const glm::vec2 altitudes = altitudes_of(*map, terrain);
    return std::min({altitudes.x, altitudes.y, 0.0F});
}

}  // namespace virga
