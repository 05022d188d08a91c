#include "app/export/video_file.hpp"

#include <fmt/format.h>

#include "render/base/frame_rate.hpp"
#include "render/base/input_error.hpp"

namespace virga {
namespace {

constexpr const char* ffmpeg_failed = "ffmpeg failed, and no video was written. Its own message is in the log";

}  // namespace

VideoFile::VideoFile(const std::filesystem::path& path, glm::ivec2 size, double fps) : file_(path) {
    if (size.x % 2 != 0 || size.y % 2 != 0)
        throw InputError(fmt::format("a video's width and height must be even, not {}x{}", size.x, size.y));
    // Left alone, ffmpeg would use the matrix of standard television and not say so, and players would guess another.
    // From 7.1 it takes the tags from the frames, and before that from the options.
    const char* const filters =
        "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=yuv420p,"
        "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";
    // clang-format off
    const std::vector<std::string> arguments{
        "-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgb24",
        "-video_size", fmt::format("{}x{}", size.x, size.y), "-framerate", rate_as_text(fps), "-i", "pipe:0",
        "-vf", filters,
        "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1", "-color_range", "tv",
        "-c:v", "libx264", "-crf", "15", "-movflags", "+faststart", "-f", "mp4",
        "file:" + std::filesystem::absolute(file_.temporary()).string()};
    // clang-format on
    try {
        ffmpeg_.emplace("ffmpeg", arguments);
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(
            fmt::format("a video needs ffmpeg, but {}. Install it, or write numbered pictures", error.what()));
    }
}

void VideoFile::add(const Image<glm::u8vec3>& frame) {
    const std::size_t bytes =
        sizeof(glm::u8vec3) * static_cast<std::size_t>(frame.size().x) * static_cast<std::size_t>(frame.size().y);
    if (!ffmpeg_->write({reinterpret_cast<const char*>(frame.data()), bytes})) throw std::runtime_error(ffmpeg_failed);
}

void VideoFile::finish() {
    if (!ffmpeg_->finish()) throw std::runtime_error(ffmpeg_failed);
    file_.publish();
}

}  // namespace virga
