#include "app/export/export_job.hpp"

#include <fmt/format.h>

#include "app/files/file_io.hpp"
#include "app/files/numbered_name.hpp"
#include "app/files/scene_writer.hpp"
#include "render/scene/input_error.hpp"

namespace virga {
namespace {

/// A real-time frame is drawn whole.
constexpr int longest_realtime_side = 8192;

}  // namespace

ExportJob::ExportJob(Scene scene, const Drift& start, ExportSettings settings)
    : scene_(std::move(scene)),
      start_(start),
      settings_(std::move(settings)),
      frames_(settings_.frames.value_or(glm::ivec2(0))),
      frame_(frames_.x) {
    StillSettings& still = settings_.still;
    still.format = picture_format(settings_.path);
    check_still(settings_.size, still);
    if (settings_.realtime_warmup > 0) {
        if (still.projection != Projection::perspective || still.layers)
            throw InputError("panoramas and layers need the final or the reference mode");
        if (std::max(settings_.size.x, settings_.size.y) > longest_realtime_side) {
            throw InputError(fmt::format("in realtime mode a side is at most {} pixels", longest_realtime_side));
        }
    }
    check_writable(path_of(frame_));
}

std::string ExportJob::path_of(int frame) const {
    return settings_.frames ? numbered_name(settings_.path, frame) : settings_.path;
}

Shot ExportJob::shot_of(int frame) const {
    Shot shot = Shot::of(scene_, start_.time + frame / settings_.fps, settings_.size, settings_.view);
    if (frame == 0) shot.drift = start_;
    // A linear picture is not enlarged, so it is drawn at its full size.
    if (is_linear(settings_.still.format)) shot.scene.quality.render_scale = 1;
    return shot;
}

std::optional<FinishedPicture> ExportJob::advance_frame(Renderer& renderer, VolumeLibrary& volumes) {
    if (settings_.realtime_warmup > 0) {
        const int warmed = std::min(warmed_ + 1, settings_.realtime_warmup);
        Shot shot = shot_of(frame_ - settings_.realtime_warmup + warmed);
        if (!volumes.attach_or_throw(shot.scene, shot.drift.time)) return std::nullopt;
        warmed_ = warmed;
        renderer.draw_frame(shot, static_cast<float>(1 / settings_.fps));
        return warmed_ < settings_.realtime_warmup
                   ? std::nullopt
                   : std::optional(capture_frame(renderer, shot, settings_.still.format));
    }
    if (!still_) {
        Shot shot = shot_of(frame_);
        if (!volumes.attach_or_throw(shot.scene, shot.drift.time)) return std::nullopt;
        still_.emplace(std::move(shot), settings_.still);
    }
    still_->step(renderer);
    return still_->is_drawn() ? std::optional(still_->finish(renderer)) : std::nullopt;
}

std::optional<std::string> ExportJob::step(Renderer& renderer, VolumeLibrary& volumes) {
    const std::string path = path_of(frame_);
    // Files appear whole or not at all, so one that exists is finished.
    if (std::error_code ignored; settings_.skip_existing && std::filesystem::exists(path, ignored)) {
        still_.reset();
        warmed_ = 0;
        ++frame_;
        return std::nullopt;
    }
    std::optional<FinishedPicture> picture = advance_frame(renderer, volumes);
    if (const std::string& error = renderer.runner().shaders().error(); !error.empty()) throw InputError(error);
    if (!picture) return std::nullopt;
    picture->notes.scene = format_portable_scene(scene_starting_at(scene_, shot_of(frame_).drift));
    write_file(path, encode_picture(*picture, settings_.still.format));
    still_.reset();
    ++frame_;
    return path;
}

double ExportJob::progress() const {
    double of_frame = still_ ? still_->progress() : 0;
    if (warmed_ < settings_.realtime_warmup) of_frame = static_cast<double>(warmed_) / settings_.realtime_warmup;
    return (frame_ - frames_.x + of_frame) / (frames_.y - frames_.x + 1);
}

}  // namespace virga
