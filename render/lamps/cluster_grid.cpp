#include "render/lamps/cluster_grid.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// A tile is a whole number of the froxel passes' work groups, which are this many froxels wide.
constexpr int group_width = 8;
constexpr int most_tiles_across = 24;

/// The part of `span` in which a ray from the camera is within `margin` of the reach's box.
glm::vec2 within_box(const ClusterGrid::Reach& reach, glm::vec3 direction, float margin, glm::vec2 span) {
    for (int axis = 0; axis < 3; ++axis) {
        const float pace = glm::dot(direction, reach.basis[axis]);
        const glm::vec2 faces = glm::vec2(reach.low[axis] - margin, reach.high[axis] + margin) /
                                std::copysign(std::max(std::abs(pace), 1e-9F), pace);
        span = {std::max(span.x, std::min(faces.x, faces.y)), std::min(span.y, std::max(faces.x, faces.y))};
    }
    return span;
}

}  // namespace

ClusterGrid::Slices ClusterGrid::Slices::joined(Slices other) const {
    if (empty() || other.empty()) return empty() ? other : *this;
    return {std::min(first, other.first), std::max(end, other.end)};
}

void ClusterGrid::place(const Frame& frame) {
    const glm::ivec3 grid = froxel_grid(frame);
    const int width = group_width * (1 + (std::max(grid.x, grid.y) - 1) / (group_width * most_tiles_across));
    camera_ = frame.view.position;
    is_wet_ = frame.scene.ground.wetness > 0;
    tiles_across_ = glm::vec2(grid) / static_cast<float>(width);

    // With half a froxel round it, for filtering and jitter.
    const View& view = frame.view;
    const float half_diagonal = glm::length(view.tan_half_fov / glm::vec2(grid)) * static_cast<float>(width + 1);
    tiles_.clear();
    for (int y = 0; y < grid.y; y += width) {
        for (int x = 0; x < grid.x; x += width) {
            const glm::vec2 uv = (glm::vec2(x, y) + static_cast<float>(width) / 2) / glm::vec2(grid);
            const glm::vec3 centre((uv * 2.0F - 1.0F) * view.tan_half_fov + view.shift, -1);
            // The cone holds the sphere round the tile's part of the image plane.
            const float sine = half_diagonal / glm::length(centre);
            const glm::vec3 axis = view.basis * glm::normalize(centre);
            tiles_.push_back(sine < 1 ? Cone{axis, std::sqrt(1 - sine * sine), sine} : Cone{axis, -1, 0});
        }
    }
    const Slicing slicing = Slicing::of(frame.scene.fog, camera_.y);
    slice_ends_.clear();
    for (int slice = 1; slice < grid.z; ++slice)
        slice_ends_.push_back(slicing.depth_to_distance(static_cast<float>(slice) / static_cast<float>(grid.z)));
}

ClusterGrid::Reach ClusterGrid::reach_of(const Lamp& lamp) const {
    const glm::vec3 origin = offset_to(lamp.position);
    const glm::mat3 basis = basis_from(lamp.heading, lamp.pitch, 0);
    const float cosine = lamp.type == LampType::point || is_wet_ ? -1 : std::cos(glm::radians(lamp.cone_angle / 2));
    const float aside = cosine > 0 ? std::sqrt(1 - cosine * cosine) : 1;
    // A narrow cone fits in the sphere through its tip and its rim. The bulb's width blurs it.
    const float ahead = cosine < 0.5F ? 0 : lamp.range / (2 * cosine);
    return {.centre = origin - basis[2] * ahead,
            .radius = cosine < 0.5F ? lamp.range : ahead,
            .basis = basis,
            .low = origin * basis - lamp.range * glm::vec3(aside, aside, 1) - lamp.radius,
            .high = origin * basis + lamp.range * glm::vec3(aside, aside, std::max(-cosine, 0.0F)) + lamp.radius};
}

ClusterGrid::Reach ClusterGrid::reach_of(const FogVolume& volume) const {
    const glm::vec3 centre = offset_to(volume.position);
    const glm::vec3 half = volume.size / 2.0F;
    const glm::mat3 basis = basis_from(volume.rotation);
    return {.centre = centre,
            .radius = volume.shape == Shape::box ? glm::length(half) : std::max({half.x, half.y, half.z}),
            .basis = basis,
            .low = centre * basis - half,
            .high = centre * basis + half};
}

ClusterGrid::Slices ClusterGrid::slices_touched(std::size_t tile, const Reach& reach) const {
    // The cone's ray that passes nearest to the centre has the longest chord, which holds all the others'.
    const Cone& cone = tiles_[tile];
    const float along = glm::dot(cone.axis, reach.centre);
    const float across = glm::length(reach.centre - cone.axis * along);
    const float miss = across * cone.cosine - along * cone.sine;
    const bool holds_centre = miss <= 0 || cone.cosine < 0;
    if (!holds_centre && miss > reach.radius) return {};
    const float middle = holds_centre ? glm::length(reach.centre) : along * cone.cosine + across * cone.sine;
    const float half_chord = holds_centre ? reach.radius : std::sqrt(reach.radius * reach.radius - miss * miss);
    glm::vec2 span(std::max(middle - half_chord, 0.0F), middle + half_chord);

    // No ray of the cone is farther from its axis, at the same distance, than this share of that distance.
    const float spread = std::sqrt(cone.sine * cone.sine + (1 - cone.cosine) * (1 - cone.cosine));
    if (span.x <= span.y) span = within_box(reach, cone.axis, spread * span.y, span);
    return span.x <= span.y ? Slices{slice_at(span.x), slice_at(span.y) + 1} : Slices{};
}

glm::vec3 ClusterGrid::offset_to(glm::vec3 position) const {
    glm::vec3 offset = position - camera_;
    offset.y -= (offset.x * offset.x + offset.z * offset.z) / (2 * planet_radius_m);
    return offset;
}

int ClusterGrid::slice_at(float distance) const {
    return static_cast<int>(std::ranges::upper_bound(slice_ends_, distance) - slice_ends_.begin());
}

}  // namespace virga
