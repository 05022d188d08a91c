#include "render/scene/consistency.hpp"

#include <fmt/format.h>

#include <set>

#include "render/scene/parameter.hpp"

namespace virga {
namespace {

void check_placed_clouds(const Scene& scene) {
    std::size_t clearings = 0;
    std::size_t clouds = 0;
    for (std::size_t i = 0; i < scene.clouds.placed.size(); ++i) {
        const PlacedCloud& placed = scene.clouds.placed[i];
        const auto refuse = [i](const std::string& cause) { throw Inconsistency("clouds.placed", i, cause); };
        const auto layer = static_cast<std::size_t>(placed.layer);
        if (placed.is_cloud() && placed.species == Species::layer && layer > 0 && layer >= scene.clouds.layers.size())
            refuse(fmt::format("its layer is {}, but there is no such layer", layer));
        if (!placed.is_cloud() && placed.shape > PlacedShape::ellipsoid) refuse("a clearing is a box or an ellipsoid");
        if (!placed.is_cloud() && ++clearings > max_clearings)
            refuse(fmt::format("the limit on clearings is {}", max_clearings));
        clouds += placed.is_cloud() ? static_cast<std::size_t>(placed.count) : 0;
        if (clouds > max_placed_clouds)
            refuse(fmt::format("the limit on placed clouds, with their copies, is {}", max_placed_clouds));
        std::size_t points = 0;
        for (const Stroke& stroke : placed.strokes) points += stroke.points.size();
        if (points > max_stroke_points)
            refuse(fmt::format("the limit on the points of one cloud's strokes is {}", max_stroke_points));
    }
}

void check_limits(const Scene& scene) {
    std::size_t shadowed = 0;
    for (std::size_t i = 0; i < scene.lamps.size(); ++i) {
        if (scene.lamps[i].shadows && ++shadowed > max_shadowed_lamps) {
            throw Inconsistency("lamps", i, fmt::format("the limit on lamps with shadows is {}", max_shadowed_lamps));
        }
    }
    std::size_t copies = 0;
    for (std::size_t i = 0; i < scene.props.size(); ++i) {
        copies += static_cast<std::size_t>(scene.props[i].count);
        if (copies > max_prop_copies)
            throw Inconsistency("props", i,
                                fmt::format("the limit on props, with their copies, is {}", max_prop_copies));
    }
    std::set<std::string> images;
    for (std::size_t i = 0; i < scene.fog.volumes.size(); ++i) {
        if (!scene.fog.volumes[i].mask_image.empty()) images.insert(scene.fog.volumes[i].mask_image);
        if (images.size() > max_mask_images) {
            throw Inconsistency("fog.volumes", i,
                                fmt::format("the limit on different mask images is {}", max_mask_images));
        }
    }
}

void check_volume_files(const Scene& scene) {
    const std::vector<std::size_t> firsts = distinct_volumes(scene.clouds);
    if (firsts.size() > max_volume_files) {
        throw Inconsistency("clouds.volumes", firsts[max_volume_files],
                            fmt::format("the limit on different volume files is {}; each grid of a file counts, and "
                                        "each timing of a sequence",
                                        max_volume_files));
    }
}

}  // namespace

Inconsistency::Inconsistency(std::string_view list, std::size_t item, std::string_view cause)
    : InputError(fmt::format("{}.{}: {}", list, item, cause)), toml_path_(fmt::format("{}[{}]", list, item)) {}

std::vector<std::size_t> distinct_volumes(const Clouds& clouds) {
    std::vector<std::size_t> firsts;
    for (std::size_t i = 0; i < clouds.volumes.size(); ++i) {
        const auto is_twin = [&](std::size_t other) {
            return clouds.volumes[i].shares_voxels_with(clouds.volumes[other]);
        };
        if (!clouds.volumes[i].file.empty() && std::ranges::none_of(firsts, is_twin)) firsts.push_back(i);
    }
    return firsts;
}

void check_consistent(const Scene& scene) {
    check_placed_clouds(scene);
    check_limits(scene);
    check_volume_files(scene);
    if (const glm::ivec2 frames = scene.output.frames;
        scene.output.has_frames() && (frames.x < 0 || frames.y < frames.x))
        throw InputError(fmt::format("output.frames must be [first, last], from 0 up, not {}", format_value(frames)));
    for (const Track& track : scene.tracks) find_slot(scene, track.key);
}

}  // namespace virga
