#include <fmt/format.h>

#include "app/commands/headless_renderer.hpp"
#include "app/commands/progress.hpp"
#include "app/files/file_io.hpp"
#include "app/files/picture_file.hpp"

namespace virga {
namespace {

/// Puts the number in place of the last run of #, padded to that run's length.
std::string frame_path(std::string pattern, int frame) {
    const std::size_t last = pattern.rfind('#');
    if (last == std::string::npos) throw InputError("with --frames, the output's name needs #### for the frame number");
    const std::size_t first = pattern.find_last_not_of('#', last) + 1;
    return pattern.replace(first, last + 1 - first, fmt::format("{:0{}}", frame, last + 1 - first));
}

}  // namespace

void run_render(const DrawOptions& draw, const RenderOptions& options) {
    const Scene scene = draw.scene.load();
    const PictureFormat format = picture_format(options.output);
    const glm::ivec2 frames = options.frames.value_or(glm::ivec2(0));
    const auto path_of = [&](int frame) { return options.frames ? frame_path(options.output, frame) : options.output; };
    check_writable(path_of(frames.x));

    HeadlessRenderer headless(draw);
    Renderer& renderer = headless.renderer;
    const int samples = options.samples > 0 ? options.samples : options.mode == RenderMode::reference ? 64 : 8;
    const auto shot_at = [&](int frame) { return Shot::of(scene, draw.time + frame / options.fps, draw.size, options.view); };
    Progress progress("rendering");
    for (int frame = frames.x; frame <= frames.y; ++frame) {
        const auto report = [&](double share_of_frame) {
            headless.finish();
            progress.show((frame - frames.x + share_of_frame) / (frames.y - frames.x + 1));
        };
        if (options.mode == RenderMode::realtime) {
            const int count = frame == frames.x ? options.warmup : 1;
            for (int drawn = 1; drawn <= count; ++drawn) {
                renderer.draw_frame(shot_at(frame - count + drawn), static_cast<float>(1 / options.fps));
                report(static_cast<double>(drawn) / count);
            }
        } else if (options.mode == RenderMode::reference) {
            renderer.draw_reference(shot_at(frame), samples, options.seed, report);
        } else {
            renderer.draw_final(shot_at(frame), samples, [&, drawn = 0.0]() mutable { report(++drawn / samples); });
        }
        headless.finish();
        write_file(path_of(frame), encode_picture(renderer, options.view, format));
        fmt::print("{}\n", path_of(frame));
    }
    progress.finish();
}

}  // namespace virga
