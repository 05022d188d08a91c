#pragma once

#include <functional>
#include <optional>

#include "render/clouds/path_tracer.hpp"
#include "render/clouds/voxelize.hpp"
#include "render/edit_tracker.hpp"
#include "render/mirror.hpp"
#include "render/post/post_process.hpp"
#include "render/sky/heavens.hpp"

namespace virga {

/// One moment to draw.
struct Shot {
    Scene scene;  ///< With its keyframes applied.
    Drift drift;
    glm::ivec2 size{0};
    DebugView view = DebugView::beauty;
    /// In real time, a view of the reference also advances the path tracer, which starts again when the shot changes.
    Comparison comparison = Comparison::realtime_only;
    /// For a final picture: draw only this part of it, and whether to keep a compositor's layers too.
    std::optional<Tile> tile{};
    bool keeps_layers = false;
    /// For a picture whose samples are of different moments, which must share one.
    std::optional<float> unit_cd_m2{};
    /// For a final picture: how many samples it will have, or as a reference how many paths, and the seed of those.
    int samples = 0;
    int seed = 0;
    /// For a real-time frame of the reference: the looks at the medium that the tracer may take, over all pixels.
    int looks = 1 << 21;

    static Shot of(const Scene& scene, double time, glm::ivec2 size, DebugView view = DebugView::beauty) {
        return {scene_at(scene, time), drift_at(scene, time), size, view};
    }
};

/// Round path-traced clouds, the rest of the picture takes at most this many samples, which share the fog's paths.
inline constexpr int samples_beside_reference = 8;

/// Draws scenes in the current OpenGL context. The window, `render` and `bench` all drive this.
class Renderer {
public:
    explicit Renderer(gl::ShaderReader read_shader = gl::read_embedded_shader);

    /// One real-time frame, `seconds` after the last, which it builds on.
    void draw_frame(Shot shot, float seconds);
    /// A full-resolution picture with no history. `on_sample` hears of each sample once it is submitted.
    void draw_final(const Shot& shot, int samples, const std::function<void()>& on_sample = {});
    /// The two parts of that, for a caller with other things to do between samples. They leave the history alone.
    void add_final_sample(Shot shot, int index);
    void develop_final(const Shot& shot);
    /// For a picture made in tiles: takes exposure and glare from a small copy of the whole, and then develops each
    /// part.
    void analyse(const Shot& shot, const gl::Texture& whole);
    void develop_part(const Shot& shot, const gl::Texture& part, glm::ivec2 origin);

    /// Advances the path tracer a little, and returns the share that is done: 1 at the end. Final samples of a shot
    /// whose comparison is `reference_only` then show its clouds.
    float trace_reference(Shot shot, int samples, int seed, bool restart);
    /// All of that, and the final picture.
    void draw_reference(Shot shot, int samples, int seed);
    [[nodiscard]] float reference_paths_per_pixel();
    void forget_history() { previous_.reset(); }

    /// The clouds' extinction in a box near the shot's camera, as `voxelize` gives it.
    [[nodiscard]] std::vector<float> cloud_voxels(Shot shot, const VoxelBox& box);

    /// Dithered sRGB.
    [[nodiscard]] const gl::Texture& display() const { return post_.display(); }
    /// Before exposure, bloom and tone mapping. A view of light is in units of `unit_cd_m2`.
    [[nodiscard]] const gl::Texture& linear() const { return view_.composite().linear(); }
    [[nodiscard]] float unit_cd_m2() const { return unit_cd_m2_; }

    [[nodiscard]] const gl::Texture& layer(std::size_t index) const { return view_.composite().layer(index); }

    [[nodiscard]] float ground_altitude(const Scene& scene, glm::vec2 place) {
        return stage_.terrain.altitude_at(runner_, scene.terrain, place);
    }

    // Questions about the last picture drawn. Each waits for the GPU.
    [[nodiscard]] glm::vec3 key_illuminance_lx(const Shot& shot);
    [[nodiscard]] float metered_ev100() { return post_.metered_ev100(); }
    [[nodiscard]] float scene_distance(glm::vec2 uv) { return view_.world().distance_at(uv); }
    /// Nothing for a layer that has none. Its map has the layer's own coverage applied.
    [[nodiscard]] const Weather* weather(std::size_t layer) const;

    gl::PassRunner& runner() { return runner_; }
    [[nodiscard]] std::size_t gpu_memory_bytes();
    [[nodiscard]] std::size_t peak_gpu_memory_bytes();

private:
    /// Without what is hidden, with its fog volumes in order, its models on the ground, and their lights among its
    /// lamps.
    [[nodiscard]] Shot as_drawn(Shot shot);
    [[nodiscard]] AirReads air() const { return view_.air(stage_); }
    void prepare(Frame& frame);
    void finish(const Frame& frame);

    [[nodiscard]] float change_from_previous(const Shot& shot) const;

    gl::PassRunner runner_;
    gl::Texture blue_noise_;
    Stage stage_;
    Heavens heavens_;
    ViewRenderer view_;
    Mirror mirror_;
    PathTracer tracer_;
    gl::Texture voxels_{{"exported voxels", GL_R32F}};
    PostProcess post_;

    std::optional<Shot> previous_;
    EditTracker edits_;
    std::vector<bool> visible_layers_;
    int frame_index_ = 0;
    int traced_frames_ = 0;
    int shader_revision_ = 0;
    float unit_cd_m2_ = 1;
};

}  // namespace virga
