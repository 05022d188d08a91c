#pragma once

#include "render/edit_tracker.hpp"
#include "render/light_tracker.hpp"
#include "render/pipeline.hpp"

namespace virga {

/// Draws real-time frames, each of which builds on the history that those before it left.
class RealtimeMode {
public:
    explicit RealtimeMode(Pipeline& pipeline) : pipeline_(&pipeline) {}

    /// One frame, `seconds` after the last.
    void draw(Shot shot, float seconds);
    // Its first two parts. Between them a host draws its own geometry, in the light of the first.
    /// The sky and its light. The frame lasts until the next call.
    const Frame& begin(Shot given, float seconds);
    /// The view, up to its linear picture.
    void draw_linear(const HostInputs& host = {});

    void forget_history() {
        frame_.reset();
        last_.reset();
    }
    /// Forgets it unless it is of this moment of this scene, so that the cached maps still suit it.
    void keep_history_only_of(const Shot& drawn);
    /// How far the path tracer has come, in frames that show it.
    [[nodiscard]] float traced_paths_per_pixel();

private:
    /// As `size_of_edit`, and 1 for a cut.
    [[nodiscard]] float change_from_previous(const Shot& shot) const;
    /// Whether the tracer's earlier paths were for another picture.
    [[nodiscard]] bool outdates_paths(const Frame& frame, const Shot& shot, const Shot& before) const;
    void advance_tracer(Frame& frame, int lookups);
    void develop(const Frame& frame, glm::ivec2 full_size);

    Pipeline* pipeline_;
    std::optional<Shot> last_;
    std::optional<Frame> frame_;  ///< Of that.
    EditTracker edits_;
    EditTracker layer_edits_;
    LightTracker light_;
    glm::vec3 key_direction_{0};
    float pre_exposure_cd_m2_ = 1;
    glm::vec2 sky_slide_px_{0};  ///< Within a block.
    int frame_index_ = 0;
    int traced_frames_ = 0;
    int shader_revision_ = 0;
};

}  // namespace virga
