#include "app/export/export_job.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spdlog/spdlog.h>

#include "app/export/camera_check.hpp"
#include "app/export/light_scale.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/numbered_name.hpp"

namespace virga {
namespace {

/// A real-time frame is drawn whole.
constexpr int longest_realtime_side = 8192;

}  // namespace

glm::ivec2 frames_of_loop(const Scene& scene, double fps) {
    return {0, static_cast<int>(std::clamp(std::round(scene.loop * fps), 1.0, double{Output::last_frame})) - 1};
}

std::vector<std::string> loop_warnings(const Scene& scene, const Assets& assets, glm::ivec2 frames, double fps) {
    constexpr double rounding_frames = 0.01;
    std::vector<std::string> warnings;
    if (scene.loop == 0) return warnings;
    if (const std::vector<std::string> breakers = loop_breakers(scene, assets); !breakers.empty())
        warnings.push_back(fmt::format("these do not loop: {}", fmt::join(breakers, ", ")));
    const double in_loop = scene.loop * fps;
    if (const int count = frames.y - frames.x + 1; std::abs(std::remainder(count, in_loop)) > rounding_frames)
        warnings.push_back(fmt::format("a loop is {:g} frames long, so these {} will not join", in_loop, count));
    return warnings;
}

ExportJob::ExportJob(Scene scene, Assets assets, const Drift& start, ExportSettings settings)
    : scene_(std::move(scene)),
      assets_(std::move(assets)),
      start_(start),
      settings_(std::move(settings)),
      frames_(settings_.frames.value_or(glm::ivec2(0))),
      frame_(frames_.x) {
    const PictureFormat format = settings_.still.format = picture_format(utf8_path(settings_.path));
    if (format == PictureFormat::mp4 && !settings_.frames && scene_.loop > 0)
        settings_.frames = frames_ = frames_of_loop(scene_, settings_.fps);
    if (format == PictureFormat::mp4 && !settings_.frames) {
        if (animation_end(scene_, assets_) <= start_.time)
            throw InputError("a video needs --frames, or a scene with keyframes, a loop or output.frames");
        constexpr double most_frames = 1e8;
        settings_.frames =
            frames_ = {0, static_cast<int>(std::min(
                              (animation_end(scene_, assets_) - start_.time) * settings_.fps + 0.5, most_frames))};
    }
    check_settings();

    if (settings_.frames && is_linear(format) && !settings_.white_cd_m2)
        settings_.white_cd_m2 = sequence_white_cd_m2(scene_, assets_);
    const bool is_shadow = settings_.still.projection == Projection::ground_shadow;
    if (settings_.frames && !is_linear(format) && shows_light(settings_.view) && !is_shadow &&
        scene_.exposure.mode == ExposureMode::automatic)
        meter_.emplace(scene_.exposure.adaptation * settings_.fps);
    check_writable(utf8_path(path_of(frame_)));
    for (const std::string& warning :
         frames_.x < frames_.y ? loop_warnings(scene_, assets_, frames_, settings_.fps) : std::vector<std::string>())
        spdlog::warn("{}", warning);
    if (format == PictureFormat::mp4) video_.emplace(settings_.path, settings_.size, settings_.fps);
}

void ExportJob::check_settings() const {
    const StillSettings& still = settings_.still;
    check_still(settings_.size, still);
    if (settings_.white_cd_m2 && !is_linear(still.format))
        throw InputError("only an EXR or an HDR has a white luminance");
    if (still.projection == Projection::ground_shadow && (settings_.white_cd_m2 || settings_.view != DebugView::beauty))
        throw InputError("a ground shadow has no other view, and no white luminance");
    if (settings_.shutter > 0 && (settings_.realtime_warmup > 0 || still.path_traced))
        throw InputError("a shutter needs the final mode");
    if (settings_.realtime_warmup == 0) return;
    if (still.projection != Projection::perspective || still.layers)
        throw InputError(still.projection == Projection::ground_shadow
                             ? "a ground shadow needs the final mode"
                             : "panoramas and layers need the final or the reference mode");
    if (std::max(settings_.size.x, settings_.size.y) > longest_realtime_side)
        throw InputError(fmt::format("in realtime mode a side is at most {} pixels", longest_realtime_side));
}

std::string ExportJob::path_of(int frame) const {
    return settings_.frames && settings_.still.format != PictureFormat::mp4 ? numbered_name(settings_.path, frame)
                                                                            : settings_.path;
}

Shot ExportJob::shot_of(double frame) const {
    Shot shot = Shot::of(scene_, drifts_, start_.time + frame / settings_.fps, settings_.size, settings_.view);
    if (frame == 0) shot.drift = start_;
    // In the window, a lone picture's clouds may have drifted otherwise than its keyframes would have them.
    if (frame != 0 && !settings_.frames && settings_.realtime_warmup == 0) {
        shot.drift = start_;
        shot.drift.advance(shot.scene, frame / settings_.fps);
    }
    // A linear picture is not enlarged, so it is drawn at its full size.
    if (is_linear(settings_.still.format)) shot.scene.quality.render_scale = 1;
    shot.is_jittered = !is_linear(settings_.still.format);
    shot.attach(assets_);
    shot.streaks.camera = camera_motion(scene_, assets_, shot.drift.time);
    if (settings_.shutter > 0) shot.streaks.seconds = settings_.shutter / settings_.fps / settings_.still.samples;
    return shot;
}

std::optional<Shot> ExportJob::whole_shot_of(double frame, AssetFeed& feed) {
    Shot shot = shot_of(frame);
    if (!feed.advance_to(shot.scene, shot.drift.time)) return std::nullopt;
    shot.attach(assets_ = feed.assets());
    return shot;
}

bool ExportJob::can_skip() {
    const std::filesystem::path path = utf8_path(path_of(frame_));
    if (!settings_.skip_existing || unfinished_ == FileStamp::of(path)) return false;
    unfinished_ = FileStamp::of(path);
    return is_finished_picture(path, settings_.size);
}

bool ExportJob::begin_still(Renderer& renderer, AssetFeed& feed) {
    const bool measures = meter_ && meter_->next_to_measure(frame_);
    const int frame = measures ? meter_->next_to_measure(frame_).value_or(0) : frame_;
    std::optional<Shot> whole = whole_shot_of(frame, feed);
    if (!whole) return false;
    Shot& shot = *whole;
    if (meter_ && measures) {
        meter_->measure(renderer, frame, std::move(shot), settings_.still.projection);
        return false;
    }
    if (meter_) {
        shot.scene.exposure.mode = ExposureMode::manual;
        shot.scene.exposure.ev100 = meter_->ev100_at(frame_);
    }
    const auto shutter = [this](double share) { return shot_of(frame_ + (share - 0.5) * settings_.shutter); };
    still_.emplace(std::move(shot), settings_.still, settings_.shutter > 0 ? shutter : StillJob::Shutter());
    return true;
}

std::optional<FinishedPicture> ExportJob::advance_frame(Renderer& renderer, AssetFeed& feed) {
    if (settings_.realtime_warmup > 0) {
        const int warmed = std::min(warmed_ + 1, settings_.realtime_warmup);
        const std::optional<Shot> shot = whole_shot_of(frame_ - settings_.realtime_warmup + warmed, feed);
        if (!shot) return std::nullopt;
        warmed_ = warmed;
        renderer.realtime_mode().draw(*shot, static_cast<float>(1 / settings_.fps));
        return warmed_ < settings_.realtime_warmup ? std::nullopt
                                                   : std::optional(capture_frame(renderer, *shot, settings_.still));
    }
    if (!still_ && !begin_still(renderer, feed)) return std::nullopt;
    still_->step(renderer);
    return still_->is_drawn() ? std::optional(still_->finish(renderer)) : std::nullopt;
}

std::optional<std::string> ExportJob::step(Renderer& renderer, AssetFeed& feed) {
    if (can_skip()) {
        if (video_) frame_ = frames_.y;
        still_.reset();
        warmed_ = 0;
        ++frame_;
        return std::nullopt;
    }
    std::optional<FinishedPicture> picture = advance_frame(renderer, feed);
    if (const std::string& error = renderer.runner().shaders().error(); !error.empty()) throw InputError(error);
    if (!picture) return std::nullopt;
    if (const auto warning = has_warned_ ? std::nullopt : buried_camera(renderer, shot_of(frame_))) {
        spdlog::warn("{}{}", settings_.frames ? fmt::format("in frame {}, ", frame_) : "", *warning);
        has_warned_ = true;
    }
    if (settings_.still.keeps_display) last_display_ = picture->display;
    std::optional<std::string> written = write(std::move(*picture));
    still_.reset();
    ++frame_;
    return written;
}

std::optional<std::string> ExportJob::write(FinishedPicture picture) {
    if (video_) {
        video_->add(picture.display);
        if (frame_ < frames_.y) return std::nullopt;
        video_->finish();
        return settings_.path;
    }
    if (is_linear(settings_.still.format))
        set_white(picture, settings_.white_cd_m2.value_or(picture.notes.white_cd_m2.value_or(1)));
    if (settings_.still.color_space == ColorSpace::acescg) convert_to_acescg(picture);
    if (const std::filesystem::path path = utf8_path(path_of(frame_)); file_kind::openable.has(path)) {
        if (!carried_) carried_.emplace(scene_, assets_, path);
        picture.notes.scene = carried_->text_at(shot_of(frame_).drift, drifts_);
    }
    write_file(utf8_path(path_of(frame_)), encode_picture(picture, settings_.still.format));
    return path_of(frame_);
}

double ExportJob::progress() const {
    const double of_frame = still_ ? still_->progress() : 0;
    // The last frame of a warm-up is the first that is kept.
    const int extra = std::max(settings_.realtime_warmup - 1, 0);
    return (std::min(warmed_, extra) + frame_ - frames_.x + of_frame) / (extra + frames_.y - frames_.x + 1);
}

}  // namespace virga
