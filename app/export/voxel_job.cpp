#include "app/export/voxel_job.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include <glm/ext/matrix_transform.hpp>

#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/vdb/vdb_file.hpp"

namespace virga {
namespace {

/// Voxels along a side of what is sampled at once.
constexpr int chunk_side = 64;
constexpr double longest_box_side = 16384;
/// 4 GB of floats.
constexpr std::size_t most_blocks = std::size_t{1} << 21U;

glm::dmat4 placement_of(const VoxelBox& box) {
    return glm::scale(glm::translate(glm::dmat4(1), box.corner + box.voxel_m / 2), glm::dvec3(box.voxel_m));
}

}  // namespace

VoxelBox VoxelSettings::box() const {
    constexpr double rounding = 1e-4;
    const glm::dvec3 size = glm::max(glm::ceil(extent / voxel_m - rounding), 1.0);
    if (const double longest = std::max({size.x, size.y, size.z}); !(longest <= longest_box_side)) {
        throw InputError(fmt::format("the box would be {} voxels long, and the limit is {}: take larger voxels",
                                     longest, longest_box_side));
    }
    return {centre - size * voxel_m / 2.0, voxel_m, size};
}

VoxelJob::VoxelJob(Scene scene, const Drift& start, VoxelSettings settings)
    : scene_(std::move(scene)),
      start_(start),
      settings_(std::move(settings)),
      box_(settings_.box()),
      chunks_((box_.size + chunk_side - 1) / chunk_side),
      frames_(settings_.frames.value_or(glm::ivec2(0))),
      frame_(frames_.x) {
    if (!file_kind::volume.has(utf8_path(settings_.path)))
        throw InputError(fmt::format("a volume's name must end in .vdb, and {} does not", settings_.path));
    check_writable(utf8_path(path_of(frame_)));
}

std::string VoxelJob::path_of(int frame) const {
    return settings_.frames ? numbered_name(settings_.path, frame) : settings_.path;
}

Shot VoxelJob::shot_of(int frame) const {
    Shot shot = Shot::of(scene_, drifts_, start_.time + frame / settings_.fps, {1, 1});
    if (frame == 0) shot.drift = start_;
    // Shaders are most exact near the camera.
    shot.scene.camera = {.position = settings_.centre};
    shot.scene.camera_file = {};
    shot.scene.models.clear();
    return shot;
}

bool VoxelJob::can_skip() {
    const FileStamp stamp = FileStamp::of(utf8_path(path_of(frame_)));
    if (!settings_.skip_existing || std::exchange(unfinished_, stamp) == stamp) return false;
    try {
        const glm::dmat4 apart = read_vdb(path_of(frame_), "", [](double) {}).voxels.to_file - placement_of(box_);
        return glm::length(apart[0]) + glm::length(apart[3]) < 1e-3 * box_.voxel_m;
    } catch (const InputError&) {
        return false;
    }
}

void VoxelJob::add_chunk(Renderer& renderer, const Shot& shot, glm::ivec3 chunk) {
    constexpr int side = SparseVoxels::side;
    const glm::ivec3 first = chunk * chunk_side;
    const std::vector<float> values = renderer.probe().cloud_voxels(
        shot, {box_.corner + glm::dvec3(first) * box_.voxel_m, box_.voxel_m, glm::ivec3(chunk_side)});
    if (values.empty()) return;
    for_each_place(glm::ivec3(chunk_side / side), [&](glm::ivec3 place) {
        SparseVoxels::Block block{first / side + place, {}};
        for_each_place(glm::min(box_.size - block.place * side, side), [&](glm::ivec3 voxel) {
            const glm::ivec3 at = place * side + voxel;
            const int index = (at.z * chunk_side + at.y) * chunk_side + at.x;
            block.values[SparseVoxels::Block::index_of(voxel)] = values[static_cast<std::size_t>(index)];
        });
        voxels_.add(block);
    });
    if (voxels_.blocks.size() + voxels_.tiles.size() > most_blocks)
        throw InputError("the box holds over a billion voxels of cloud: take larger voxels, or a smaller box");
}

std::optional<std::string> VoxelJob::step(Renderer& renderer, AssetFeed& feed) {
    std::string path = path_of(frame_);
    if (chunks_done_ == 0 && can_skip()) {
        ++frame_;
        return std::nullopt;
    }
    Shot shot = shot_of(frame_);
    if (!feed.advance_to(shot.scene, shot.drift.time)) return std::nullopt;
    shot.attach(feed.assets());
    if (chunks_done_ < chunks_.x * chunks_.y * chunks_.z) {
        add_chunk(renderer, shot,
                  glm::ivec3(chunks_done_++) / glm::ivec3(1, chunks_.x, chunks_.x * chunks_.y) % chunks_);
        if (const std::string& error = renderer.runner().shaders().error(); !error.empty()) throw InputError(error);
        return std::nullopt;
    }
    if (voxels_.empty()) spdlog::warn("{}: there is no cloud in the box", path);
    voxels_.to_file = placement_of(box_);
    write_file(utf8_path(path), encode_vdb(std::exchange(voxels_, {}), settings_.as_half));
    chunks_done_ = 0;
    ++frame_;
    return path;
}

double VoxelJob::progress() const {
    const double of_frame = chunks_done_ / (chunks_.x * chunks_.y * chunks_.z + 1.0);
    return (frame_ - frames_.x + of_frame) / (frames_.y - frames_.x + 1);
}

}  // namespace virga
