#include "app/editor/actions/sculpting.hpp"

#include <fmt/format.h>

#include "render/base/input_error.hpp"
#include "render/scene/orientation.hpp"
#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

/// From the camera: east, up and south, with the rise that the planet's curve adds to an altitude.
glm::vec3 offset_along(glm::vec3 way, float distance_m) {
    const glm::vec3 offset = way * distance_m;
    return offset + glm::vec3(0, (offset.x * offset.x + offset.z * offset.z) / (2 * planet_radius_m), 0);
}

float brush_radius_m(const Editor& editor, float distance_m) {
    return editor.cloud_brush.radius * 2 * distance_m * std::tan(glm::radians(editor.now().camera.fov) / 2);
}

/// From metres in the cloud's own axes. Three decimals keep the file short.
Stroke stroke_in(glm::vec3 size, Stroke::Tool tool, float radius_m, std::span<const glm::vec3> points_m) {
    const auto rounded = [](auto share) {
        return glm::clamp(glm::round(share * 1e3F) / 1e3F, -Stroke::farthest, Stroke::farthest);
    };
    Stroke stroke{tool, std::max(rounded(radius_m / std::max({size.x, size.y, size.z})), Stroke::least_radius)};
    for (const glm::vec3 point : points_m) stroke.points.push_back(rounded(point / size) + 0.0F);
    return stroke;
}

/// Those of a line's points that are at least so far apart, and its last.
std::vector<glm::vec3> thinned(std::span<const glm::vec3> points, float spacing) {
    std::vector<glm::vec3> kept{points.front()};
    for (const glm::vec3 point : points) {
        if (glm::distance(point, kept.back()) >= spacing) kept.push_back(point);
    }
    if (kept.back() != points.back()) kept.push_back(points.back());
    return kept;
}

glm::vec3 centre_now(const Editor& editor, const PlacedCloud& placed) {
    return placed.position + glm::vec3(carried_m(placed, editor.now(), editor.drift()));
}

ScalarGrid depths_to_probe(const Outline& outline) {
    constexpr int corners = 48;
    const Box box = outline.bounds();
    return outline.depths(box.widened(glm::length(box.size()) / corners * 2), glm::ivec3(corners));
}

bool may_be_hit(const Editor& editor, const PlacedCloud& placed, glm::vec3 way) {
    const Box box = Outline::of(placed, nullptr).bounds();
    const glm::vec3 offset = centre_now(editor, placed) - editor.now().camera.position;
    const glm::vec3 nearest = offset_along(way, std::max(glm::dot(offset, way), 0.0F));
    return glm::distance(nearest, offset) < glm::length(box.centre()) + glm::length(box.size()) / 2;
}

}  // namespace

bool is_closed(std::span<const glm::vec3> ways) {
    constexpr float widest_gap = 0.3F;  // Of its length.
    // A dome that is drawn without its base counts too. These are shares of the gap.
    constexpr float least_rise = 0.25F;
    constexpr float steepest_base = 0.2F;
    float length = 0;
    for (std::size_t i = 1; i < ways.size(); ++i) length += glm::distance(ways[i], ways[i - 1]);
    if (ways.size() < 4) return false;
    const float gap = glm::distance(ways.front(), ways.back());
    const bool is_dome = std::abs(ways.front().y - ways.back().y) < steepest_base * gap &&
                         Box::round(ways).high.y - std::max(ways.front().y, ways.back().y) > least_rise * gap;
    return gap < widest_gap * length || is_dome;
}

void draw_cloud(Editor& editor, std::span<const glm::vec3> ways) {
    constexpr float points_round = 40;
    constexpr float depth_of_least_side = 0.9F;
    constexpr float cut_from_base = 0.1F;  // Of the height.
    constexpr float grazing = 0.15F;
    constexpr float closely = 0.75F;
    const Camera& camera = editor.now().camera;
    const float heading = SkyAngles::of(Box::round(ways).centre()).azimuth;
    const glm::mat3 turn = basis_from(heading, 0, 0);
    // On an upright plane that faces the camera.
    std::vector<glm::vec3> points;
    for (const glm::vec3 way : ways) {
        const float distance_m = editor.cloud_brush.distance_m / std::max(-glm::dot(way, turn[2]), grazing);
        points.push_back(offset_along(way, distance_m) * turn);
    }
    Box box = Box::round(points);
    const bool fills = is_closed(ways);
    float radius_m = brush_radius_m(editor, glm::length(box.centre()));
    if (fills) {
        // From below or above, a cloud's depth adds to the height that it shows. So it is made lower than its line.
        constexpr float most_of_height = 0.65F;
        const float slope = std::abs(box.centre().y / box.centre().z) + 1e-3F;
        const float half_height = box.size().y / 2 + 1;
        radius_m = std::min(depth_of_least_side * std::min(box.size().x / 2, half_height),
                            most_of_height * half_height / slope);
        const float squash = std::sqrt(1 - std::pow(radius_m * slope / half_height, 2.0F));
        for (glm::vec3& point : points) point.y = glm::mix(box.centre().y, point.y, squash);
        box = Box::round(points);
    }
    points = thinned(points, fills ? glm::length(box.size()) / points_round : radius_m / 2);
    const glm::vec3 thickness = fills ? glm::vec3(0, 0, radius_m) : glm::vec3(radius_m);
    box = {box.low - thickness, box.high + thickness};
    box.low.y += cut_from_base * box.size().y;
    for (glm::vec3& point : points) point -= box.centre();

    PlacedCloud cloud{.shape = PlacedShape::drawn,
                      .position = glm::round(camera.position + turn * box.centre()),
                      .size = glm::max(glm::round(box.size()), 1.0F),
                      .rotation = {std::round(heading * 10) / 10, 0, 0},
                      .species = editor.cloud_brush.species,
                      .seed = static_cast<int>(editor.scene().clouds.placed.size()) + 1,
                      .keep_shape = closely};
    cloud.strokes = {stroke_in(cloud.size, fills ? Stroke::Tool::fill : Stroke::Tool::add, radius_m, points)};
    const SceneObject added{find_list("clouds.placed"), editor.scene().clouds.placed.size()};
    const bool fits = editor.edit([&](Scene& scene) {
        if (added.item == max_placed_clouds)
            throw InputError(fmt::format("the limit on placed clouds is {}", max_placed_clouds));
        scene.clouds.enabled = true;
        scene.clouds.placed.push_back(cloud);
        // A far or wide line could be out of range.
        for (const Slot& slot : section_slots("clouds.placed", added.item)) slot.set(scene, slot.get(scene));
    });
    if (fits) editor.select({added});
}

OutlineProbe::OutlineProbe(const Editor& editor, std::size_t item)
    : outline_(
          Outline::of(editor.now().clouds.placed.at(item), editor.assets().data_of(editor.now().clouds.placed[item]))),
      depths_(depths_to_probe(outline_)),
      turn_(basis_from(editor.now().clouds.placed[item].rotation.x, 0, 0)),
      camera_(editor.now().camera.position - centre_now(editor, editor.now().clouds.placed[item])) {}

glm::vec3 OutlineProbe::along(glm::vec3 way, float distance_m) const {
    return (camera_ + offset_along(way, distance_m)) * turn_;
}

OutlineProbe::Touch OutlineProbe::touch(glm::vec3 way) const {
    constexpr int steps = 256;
    const Box& box = depths_.box();
    const float middle_m = glm::dot(turn_ * box.centre() - camera_, way);
    const float span_m = glm::length(box.size());
    const float base_m = outline_.base_m();
    Touch nearest{};
    float deepest = -std::numeric_limits<float>::infinity();
    for (int i = 0; i <= steps && !nearest.is_hit; ++i) {
        const float distance_m = std::max(middle_m + span_m * (static_cast<float>(i) / steps - 0.5F), 1.0F);
        const glm::vec3 point = along(way, distance_m);
        const float depth = std::min(depths_.depth_at(point), point.y - base_m);
        if (depth > deepest) nearest = {point, distance_m, depth > 0};
        deepest = std::max(deepest, depth);
    }
    return nearest;
}

std::optional<SculptStroke> SculptStroke::begin(Editor& editor, glm::vec3 way, CloudBrush::Action action) {
    const std::vector<PlacedCloud>& placed = editor.now().clouds.placed;
    std::optional<SculptStroke> chosen;
    const auto rank = [](const SculptStroke& stroke) {
        return std::pair(!stroke.first_.is_hit, stroke.first_.distance_m);
    };
    for (SceneObject object{find_list("clouds.placed")}; object.item < placed.size(); ++object.item) {
        const PlacedCloud& cloud = placed[object.item];
        const bool is_selected = editor.selection.object == object;
        if (!cloud.is_cloud() || !cloud.visible || !(is_selected || may_be_hit(editor, cloud, way))) continue;
        SculptStroke stroke(editor, object.item, way, action);
        if ((stroke.first_.is_hit || is_selected) && (!chosen || rank(stroke) < rank(*chosen)))
            chosen = std::move(stroke);
    }
    if (!chosen) {
        editor.notices.announce("Start on a placed cloud. Draw (5) makes one; a layer's own clouds are painted (4).");
        return std::nullopt;
    }
    editor.select({{find_list("clouds.placed"), chosen->item_}});
    chosen->extend(editor, {&way, 1});
    return chosen;
}

SculptStroke::SculptStroke(const Editor& editor, std::size_t item, glm::vec3 way, CloudBrush::Action action)
    : item_(item),
      action_(action),
      probe_(editor, item),
      first_(probe_.touch(way)),
      first_way_(way),
      radius_m_(brush_radius_m(editor, first_.distance_m)) {}

void SculptStroke::extend(Editor& editor, std::span<const glm::vec3> ways) {
    constexpr float least_move = 0.3F;  // In radii, as is the next.
    constexpr float embedded = 0.7F;
    // What is built up keeps to the distance at which it began, so that it does not slide round the cloud.
    const bool builds = action_ != CloudBrush::Action::carve && action_ < CloudBrush::Action::crisp;
    const auto level = [](glm::vec3 own) { return std::max(std::hypot(own.x, own.z), 0.1F); };
    const std::size_t before = points_.size();
    for (const glm::vec3 way : ways) {
        const float built_m = (first_.distance_m + embedded * radius_m_) * level(first_way_) / level(way);
        const glm::vec3 point = builds ? probe_.along(way, built_m) : probe_.touch(way).point;
        if (points_.empty() || glm::distance(point, points_.back()) >= least_move * radius_m_) points_.push_back(point);
    }
    if (points_.size() == before) return;
    editor.edit([&](Scene& scene) {
        std::vector<Stroke>& all = scene.clouds.placed.at(item_).strokes;
        all = probe_.outline().strokes;
        std::ranges::copy(strokes(), std::back_inserter(all));
    });
}

std::vector<Stroke> SculptStroke::strokes() const {
    const Outline& outline = probe_.outline();
    const auto own = [&](Stroke::Tool tool, float radius_m, std::vector<glm::vec3> points) {
        for (glm::vec3& point : points) point = point * outline.tilt;
        return stroke_in(outline.size, tool, radius_m, points);
    };
    using enum Stroke::Tool;
    if (action_ == CloudBrush::Action::shelf) {
        // It is wider than the brush and much thinner, and tapers to the pointer. Each part has a reach in brushes, and
        // a share of the way.
        std::vector<Stroke> parts;
        for (const glm::vec2 part : {glm::vec2(2, 0.5F), {1.5F, 0.78F}, {1, 1}}) {
            const float reach_m = part.x * radius_m_;
            const float share = std::max(part.y - reach_m / (glm::distance(points_.front(), points_.back()) + 1), 0.0F);
            std::vector<glm::vec3> middle = points_;
            for (glm::vec3& point : middle) point = glm::mix(points_.front(), point, share);
            parts.push_back(own(shelf, reach_m, thinned(middle, reach_m / 2)));
        }
        return parts;
    }
    // Paint fades toward its rim, and must soak in to show.
    constexpr float paint_reach = 2;
    if (action_ == CloudBrush::Action::crisp) return {own(crisp, paint_reach * radius_m_, points_)};
    if (action_ == CloudBrush::Action::tear) return {own(tear, paint_reach * radius_m_, points_)};
    if (action_ != CloudBrush::Action::tower)
        return {own(action_ == CloudBrush::Action::add ? add : carve, radius_m_, points_)};
    // A trunk, a wider foot, a head that ends at the pointer, and a shoulder. The taller it is, the wider, or it would
    // be a finger.
    constexpr glm::vec3 proportions{1, 1.3F, 1.1F};
    constexpr glm::vec2 trunk_shares{0.8F, 0.11F};  // Of the brush, and of the height.
    constexpr float foot_share = 0.25F;
    const glm::vec3 radii =
        proportions * glm::dot(trunk_shares, {radius_m_, glm::distance(points_.front(), points_.back())});
    const glm::vec3 foot = points_.front() + probe_.along(first_way_, radii.x) - probe_.along(first_way_, 0) -
                           glm::vec3(0, radii.y / 2, 0);
    constexpr glm::vec2 shoulder{0.7F, 0.55F};  // Its size and how far aside it is, in radii; and how far along. It
                                                // lies on the side that is uppermost.
    const glm::vec3 beside(points_.back().x > foot.x ? -1 : 1, 0, 0);
    const glm::vec3 head = points_.back() - glm::vec3(0, radii.z, 0);
    return {own(add, radii.x, {foot, head}), own(add, radii.y, {foot, glm::mix(foot, head, foot_share)}),
            own(add, radii.z, {head}),
            own(add, radii.x * shoulder.x, {glm::mix(foot, head, shoulder.y) + shoulder.x * radii.x * beside})};
}

}  // namespace virga
