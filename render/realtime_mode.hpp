#pragma once

#include "render/edit_tracker.hpp"
#include "render/pipeline.hpp"

namespace virga {

/// Draws real-time frames, each of which builds on the history that those before it left.
class RealtimeMode {
public:
    explicit RealtimeMode(Pipeline& pipeline) : pipeline_(&pipeline) {}

    /// One frame, `seconds` after the last.
    void draw(Shot shot, float seconds);
    void forget_history() { previous_.reset(); }
    /// Forgets it unless it is of this moment of this scene, so that the cached maps still suit it.
    void keep_history_only_of(const Shot& drawn);
    /// How far the path tracer has come, in frames that show it.
    [[nodiscard]] float traced_paths_per_pixel();

private:
    /// As `size_of_edit`, and 1 for a cut.
    [[nodiscard]] float change_from_previous(const Shot& shot) const;
    /// Carries on from its earlier paths, unless the picture that they were for has changed.
    void advance_tracer(Frame& frame, const Shot& shot, bool is_edited);

    Pipeline* pipeline_;
    std::optional<Shot> previous_;
    EditTracker edits_;
    EditTracker layer_edits_;
    float pre_exposure_cd_m2_ = 1;
    glm::vec2 sky_slide_px_{0};  ///< Within a block.
    int frame_index_ = 0;
    int traced_frames_ = 0;
    int shader_revision_ = 0;
};

}  // namespace virga
