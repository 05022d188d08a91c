#pragma once

#include "app/export/job.hpp"
#include "app/export/sequence_meter.hpp"
#include "app/export/video_file.hpp"
#include "render/io/scene/scene_writer.hpp"

namespace virga {

struct ExportSettings {
    std::string path;  ///< For a sequence that is not a video, its last run of # takes the frame's number.
    glm::ivec2 size{1920, 1080};
    DebugView view = DebugView::beauty;
    StillSettings still;
    std::optional<glm::ivec2> frames;  ///< The first and the last.
    double fps = 60;
    double shutter = 0;  ///< The share of the time between two frames for which it is open.
    std::optional<float> white_cd_m2;
    bool skip_existing = false;
    /// Above 0: what the window would show after this many frames, and not a final picture.
    int realtime_warmup = 0;
};

/// The first and the last of one lap.
glm::ivec2 frames_of_loop(const Scene& scene, double fps);
/// Why these frames of a looping scene would not play as a loop.
std::vector<std::string> loop_warnings(const Scene& scene, const Assets& assets, glm::ivec2 frames, double fps);

/// Writes a picture or a sequence.
class ExportJob : public Job {
public:
    /// A sequence starts from `start.time`. The volumes need not be among the assets yet. Throws InputError, before any
    /// work, for settings or a path that will not do.
    ExportJob(Scene scene, Assets assets, const Drift& start, ExportSettings settings);

    std::optional<std::string> step(Renderer& renderer, AssetFeed& feed) override;
    [[nodiscard]] bool is_done() const override { return frame_ > frames_.y; }
    [[nodiscard]] double progress() const override;
    Image<glm::u8vec3> take_picture() override { return std::exchange(last_display_, {}); }

private:
    [[nodiscard]] std::string path_of(int frame) const;
    [[nodiscard]] Shot shot_of(double frame) const;
    /// Nothing while one of its files is being read.
    std::optional<Shot> whole_shot_of(double frame, AssetFeed& feed);
    /// Whether another run has finished this frame.
    bool can_skip();
    void check_settings() const;
    /// Does a little of what comes before a final picture. Returns whether it can begin.
    bool begin_still(Renderer& renderer, AssetFeed& feed);
    std::optional<std::string> write(FinishedPicture picture);
    std::optional<FinishedPicture> advance_frame(Renderer& renderer, AssetFeed& feed);

    Scene scene_;
    DriftTable drifts_{scene_};
    Assets assets_;
    std::optional<CarriedScene> carried_;
    std::optional<FileStamp> unfinished_;  ///< A file that was found to be so.
    Drift start_;
    ExportSettings settings_;
    glm::ivec2 frames_;
    int frame_;
    std::optional<StillJob> still_;
    std::optional<SequenceMeter> meter_;
    std::optional<VideoFile> video_;
    Image<glm::u8vec3> last_display_;
    int warmed_ = 0;
    bool has_warned_ = false;
};

}  // namespace virga
