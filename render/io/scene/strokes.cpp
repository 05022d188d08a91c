#include "render/io/scene/strokes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "render/base/input_error.hpp"
#include "render/io/files/text.hpp"

namespace virga {
namespace {

Stroke::Tool stroke_tool_in(const toml::node& node) {
    const auto* const found = std::ranges::find(Stroke::tool_names, lower_case(node.value_or("")));
    if (found == Stroke::tool_names.end()) {
        throw InputError(fmt::format("a stroke's tool must be one of {}, not {:.60}",
                                     fmt::join(Stroke::tool_names, ", "), to_text(node)));
    }
    return static_cast<Stroke::Tool>(found - Stroke::tool_names.begin());
}

float stroke_share_in(const toml::node& node, std::string_view what, float least) {
    const auto number = static_cast<float>(node.value_or(std::numeric_limits<double>::quiet_NaN()));
    if (number >= least && number <= Stroke::farthest) return number;
    throw InputError(fmt::format("{} is a share of the cloud's size, from {} to {}, not {:.60}", what, least,
                                 Stroke::farthest, to_text(node)));
}

std::vector<glm::vec3> stroke_points_in(const toml::node& node) {
    const auto is_triple = [](const toml::node& point) { return point.is_array() && point.as_array()->size() == 3; };
    if (!node.is_array() || !std::all_of(node.as_array()->begin(), node.as_array()->end(), is_triple))
        throw InputError("a stroke's points must be a list such as [[0, 0, 0], [0, 0.5, 0]]");
    std::vector<glm::vec3> points;
    for (const toml::node& given : *node.as_array()) {
        glm::vec3& point = points.emplace_back();
        int axis = 0;
        for (const toml::node& number : *given.as_array())
            point[axis++] = stroke_share_in(number, "each number of a stroke's point", -Stroke::farthest);
    }
    return points;
}

}  // namespace

Stroke read_stroke(const toml::table& table) {
    Stroke stroke;
    for (const auto& [given, node] : table) {
        const std::string name = lower_case(given);
        if (name == "tool") {
            stroke.tool = stroke_tool_in(node);
        } else if (name == "radius") {
            stroke.radius = stroke_share_in(node, "a stroke's radius", Stroke::least_radius);
        } else if (name == "points") {
            stroke.points = stroke_points_in(node);
        } else {
            throw InputError(fmt::format("a stroke has a tool, a radius and points, but no '{}'", name));
        }
    }
    if (stroke.points.size() < (stroke.tool == Stroke::Tool::fill ? 3 : 1))
        throw InputError("a stroke needs a point, and a fill needs three");
    return stroke;
}

std::string format_strokes(std::span<const Stroke> strokes) {
    std::string lines;
    for (const Stroke& stroke : strokes) {
        std::vector<std::string> points;
        points.reserve(stroke.points.size());
        for (const glm::vec3 point : stroke.points) points.push_back(format_value(point));
        lines += fmt::format("    {{ tool = \"{}\", radius = {}, points = [{}] }},\n",
                             Stroke::tool_names.at(static_cast<std::size_t>(stroke.tool)), stroke.radius,
                             fmt::join(points, ", "));
    }
    return lines.empty() ? "" : fmt::format("{} = [\n{}]\n", strokes_key, lines);
}

}  // namespace virga
