#pragma once

#include <functional>

#include "render/realtime_mode.hpp"

namespace virga {

/// Round path-traced clouds, the rest of the picture takes at most this many samples, which share the fog's paths.
inline constexpr int samples_beside_reference = 8;

/// Draws final pictures: the mean of jittered samples, each with a ray for every pixel and with no history.
class FinalMode {
public:
    FinalMode(Pipeline& pipeline, RealtimeMode& realtime) : pipeline_(&pipeline), realtime_(&realtime) {}

    /// A whole picture. `on_sample` hears of each sample once it is submitted.
    void draw(const Shot& shot, int samples, const std::function<void()>& on_sample = {});

    /// The two parts of that, for a caller with other things to do between samples. They leave the real-time history
    /// alone, if it is of the same size.
    void add_sample(Shot shot, int index);
    void develop(const Shot& shot);

    /// For a picture made in tiles: takes exposure and glare from a small copy of the whole, and then develops each
    /// part.
    void analyse(const Shot& shot, const gl::Texture& whole);
    void develop_part(const Shot& shot, const gl::Texture& part, glm::ivec2 origin);

    /// Keeps a copy of the displayed picture, for `fade_in`.
    void hold_display();
    /// One step from that copy to the picture developed since, which is shown whole when no frames are left.
    void fade_in(int frames_left);

private:
    Pipeline* pipeline_;
    RealtimeMode* realtime_;
};

}  // namespace virga
