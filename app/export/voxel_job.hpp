#pragma once

#include "app/export/job.hpp"
#include "render/assets/sparse_voxels.hpp"

namespace virga {

struct VoxelSettings {
    std::string path;  ///< For a sequence, its last run of # takes the frame's number.
    glm::dvec3 centre{0, 2400, -5000};
    glm::dvec3 extent{4000, 2400, 4000};
    double voxel_m = 10;
    bool as_half = false;
    std::optional<glm::ivec2> frames;  ///< The first and the last.
    double fps = 24;
    bool skip_existing = false;

    /// Whole voxels that cover the extent. Throws InputError if there are too many.
    [[nodiscard]] VoxelBox box() const;
};

/// Writes the clouds in a box as an OpenVDB file, or as a sequence of them.
class VoxelJob : public Job {
public:
    /// A sequence starts from `start.time`. Throws InputError, before any work, for settings or a path that will not
    /// do.
    VoxelJob(Scene scene, const Drift& start, VoxelSettings settings);

    std::optional<std::string> step(Renderer& renderer, AssetFeed& feed) override;
    [[nodiscard]] bool is_done() const override { return frame_ > frames_.y; }
    [[nodiscard]] double progress() const override;

private:
    [[nodiscard]] std::string path_of(int frame) const;
    [[nodiscard]] Shot shot_of(int frame) const;
    /// Whether another run has finished this frame.
    bool can_skip();
    void add_chunk(Renderer& renderer, const Shot& shot, glm::ivec3 chunk);

    Scene scene_;
    DriftTable drifts_{scene_};
    std::optional<FileStamp> unfinished_;  ///< A file that was found to be so.
    Drift start_;
    VoxelSettings settings_;
    VoxelBox box_;
    glm::ivec3 chunks_;
    glm::ivec2 frames_;
    int frame_;
    int chunks_done_ = 0;
    SparseVoxels voxels_;
};

}  // namespace virga
