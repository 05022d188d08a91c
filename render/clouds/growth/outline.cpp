#include "render/clouds/growth/outline.hpp"

#include <glm/matrix.hpp>
#include <numbers>

#include "render/clouds/growth/mesh_outline.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr float far_outside = -1e9F;

bool is_swept_on(const Stroke& stroke) {
    return stroke.tool == Stroke::Tool::add || stroke.tool == Stroke::Tool::shelf;
}

float longest_side(const Outline& outline) {
    return std::max({outline.size.x, outline.size.y, outline.size.z});
}

float scale_of(glm::vec3 size) {
    constexpr float most_thicknesses = 2.5F;
    return std::min(std::cbrt(size.x * size.y * size.z), most_thicknesses * std::min({size.x, size.y, size.z}));
}

Box shape_bounds(const Outline& outline) {
    const glm::vec3 half = outline.size / 2.0F;
    if (outline.shape != PlacedShape::ellipsoid) return Box{-half, half}.transformed(outline.tilt);
    const glm::mat3 rows = glm::transpose(outline.tilt);
    return Box::round(glm::vec3(0),
                      {glm::length(rows[0] * half), glm::length(rows[1] * half), glm::length(rows[2] * half)});
}

/// Right near the surface, as solid_depth in frame/solid.glsl.
float shape_depth(PlacedShape shape, glm::vec3 half, glm::vec3 point) {
    const glm::vec3 within = half - glm::abs(point);
    if (shape == PlacedShape::box) return std::min({within.x, within.y, within.z});
    const float radius = glm::length(point / half) + 1e-6F;
    return (1 - radius) * radius / (glm::length(point / (half * half)) + 1e-12F);
}

template <class Point>
float distance_to_segment(Point point, Point from, Point to) {
    const Point along = to - from;
    const float share = glm::dot(point - from, along) / (glm::dot(along, along) + 1e-12F);
    return glm::distance(point, from + along * std::clamp(share, 0.0F, 1.0F));
}

/// Calls `change(depth, value)` for the corners in or beside each stretch of a stroke.
template <class Change>
void along_stroke(const Outline& outline, const Stroke& stroke, ScalarGrid& grid, const Change& change) {
    const float radius = stroke.radius * longest_side(outline);
    constexpr float shelf_flattening = 5;
    // But it stays thick enough for the grid to hold it.
    constexpr float least_spacings = 1.2F;
    const float flattening = stroke.tool == Stroke::Tool::shelf
                                 ? std::clamp(radius / (least_spacings * grid.spacing().y), 1.0F, shelf_flattening)
                                 : 1;
    const glm::vec3 to_round(1, flattening, 1);
    glm::vec3 from = outline.tilt * (outline.size * stroke.points.front());
    for (const glm::vec3 point : stroke.points) {
        const glm::vec3 to = outline.tilt * (outline.size * point);
        grid.change_within(
            Box{glm::min(from, to), glm::max(from, to)}.widened(radius + 2 * grid.widest_spacing()),
            [&](glm::vec3 at, float& value) {
                change((radius - distance_to_segment(at * to_round, from * to_round, to * to_round)) / flattening,
                       value);
            });
        from = to;
    }
}

/// In its own axes, where a fill lies flat across the depth.
Box fill_bounds(const Outline& outline, const Stroke& stroke) {
    const Box box = Box::round(stroke.points);
    const glm::vec3 size = box.size() * outline.size;
    return Box::round(box.centre() * outline.size, {size.x / 2, size.y / 2, stroke.radius * longest_side(outline)});
}

/// By the nonzero winding rule, so that a line may cross itself.
float polygon_depth(std::span<const glm::vec3> corners, glm::vec2 size, glm::vec2 point) {
    float nearest = -far_outside;
    int winding = 0;
    glm::vec2 from = glm::vec2(corners.back()) * size - point;
    for (const glm::vec3 corner : corners) {
        const glm::vec2 to = glm::vec2(corner) * size - point;
        nearest = std::min(nearest, distance_to_segment(glm::vec2(0), from, to));
        const float side = from.x * to.y - from.y * to.x;
        if ((from.y > 0) != (to.y > 0) && (side > 0) == (to.y > 0)) winding += side > 0 ? 1 : -1;
        from = to;
    }
    return winding != 0 ? nearest : -nearest;
}

/// Blows a closed line up like a cushion, so that it is deepest where it is widest.
void inflate(const Outline& outline, const Stroke& stroke, ScalarGrid& depths) {
    const Box own = fill_bounds(outline, stroke);
    ScalarGrid flat(own.widened(2 * depths.widest_spacing()), {depths.size().x, depths.size().y, 2}, 0);
    flat.change_all([&](glm::vec3 at, float& depth) { depth = polygon_depth(stroke.points, outline.size, at); });
    const float widest = std::ranges::max(flat.values());
    if (widest <= 0) return;
    const float squeeze = widest / (own.size().z / 2);
    depths.change_all([&](glm::vec3 upright, float& depth) {
        const glm::vec3 at = upright * outline.tilt;
        depth = std::max(depth, widest - std::hypot(widest - flat.at(at), squeeze * (at.z - own.centre().z)));
    });
}

}  // namespace

Outline Outline::of(const PlacedCloud& placed, std::shared_ptr<const ModelData> model) {
    // Any thinner, and the grid could not hold it.
    constexpr float thinnest_share = 1e-3F;
    const float longest = std::max({placed.size.x, placed.size.y, placed.size.z});
    Outline outline{placed.shape,
                    std::move(model),
                    glm::max(placed.size, thinnest_share * longest),
                    basis_from(0, placed.rotation.y, placed.rotation.z),
                    placed.flat_base,
                    placed.strokes};
    outline.scale_m = outline.own_scale_m = scale_of(outline.size);
    // Strokes fill less of their bounds than a solid does.
    constexpr float filled = 0.8F;
    const float built_m = outline.strokes.empty() ? 0 : filled * scale_of(outline.bounds().size());
    while (outline.scale_m * std::numbers::sqrt2_v<float> < built_m) outline.scale_m *= std::numbers::sqrt2_v<float>;
    constexpr float least_own_share = 0.25F;  // Or the grid could not hold its waves.
    outline.own_scale_m = std::max(outline.own_scale_m, least_own_share * outline.scale_m);
    return outline;
}

float Outline::base_m() const {
    return bounds().low.y;
}

Box Outline::bounds() const {
    constexpr float kept_below_centre = 0.75F;  // Of an ellipsoid.
    const Box own = shape_bounds(*this);
    Box box = own;
    for (const Stroke& stroke : strokes) {
        if (stroke.tool == Stroke::Tool::fill) box = box.joined(fill_bounds(*this, stroke).transformed(tilt));
        if (!is_swept_on(stroke)) continue;
        for (const glm::vec3 point : stroke.points)
            box = box.joined(Box::round(tilt * (size * point), glm::vec3(stroke.radius * longest_side(*this))));
    }
    if (flat_base) box.low.y = own.low.y * (shape == PlacedShape::ellipsoid ? kept_below_centre : 1);
    return box;
}

ScalarGrid Outline::depths(const Box& box, glm::ivec3 corners) const {
    ScalarGrid grid(box, corners, far_outside);
    if (shape == PlacedShape::model && model) fill_with_mesh(grid, *model, tilt, size);
    if (shape == PlacedShape::box || shape == PlacedShape::ellipsoid)
        grid.change_all([&](glm::vec3 at, float& depth) { depth = shape_depth(shape, size / 2.0F, at * tilt); });
    for (const Stroke& stroke : strokes) {
        if (stroke.tool == Stroke::Tool::fill) inflate(*this, stroke, grid);
        if (is_swept_on(stroke))
            along_stroke(*this, stroke, grid, [](float inside, float& depth) { depth = std::max(depth, inside); });
        if (stroke.tool == Stroke::Tool::carve)
            along_stroke(*this, stroke, grid, [](float inside, float& depth) { depth = std::min(depth, -inside); });
    }
    grid.redistance();
    return grid;
}

void Outline::paint(ScalarGrid& tearing) const {
    constexpr float soft_rim = 0.5F;  // Of the radius.
    for (const Stroke& stroke : strokes) {
        if (stroke.tool != Stroke::Tool::crisp && stroke.tool != Stroke::Tool::tear) continue;
        const float sign = stroke.tool == Stroke::Tool::tear ? 1 : -1;
        const float rim_m = soft_rim * stroke.radius * longest_side(*this);
        along_stroke(*this, stroke, tearing, [&](float inside, float& value) {
            if (inside > 0) value = sign * std::max(sign * value, std::min(2 * inside / rim_m - 1, 1.0F));
        });
    }
}

}  // namespace virga
