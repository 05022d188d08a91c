#include <fmt/format.h>

#include <csignal>

#include "app/commands/headless_renderer.hpp"
#include "app/commands/progress.hpp"

namespace virga {
namespace {

/// A signal handler can reach nothing but a global.
volatile std::sig_atomic_t interrupted = 0;

void interrupt(int signal) {
    interrupted = 1;
    // A second one ends the program at once.
    std::signal(signal, SIG_DFL);
}

glm::ivec2 default_size(Projection projection) {
    if (projection == Projection::equirect) return {2048, 1024};
    return projection == Projection::cubemap ? glm::ivec2(3072, 512) : DrawOptions::default_size;
}

}  // namespace

void run_render(const DrawOptions& draw, const RenderOptions& options) {
    const Scene scene = draw.scene.load();
    ExportSettings settings = options.settings;
    settings.size = draw.size.value_or(default_size(settings.still.projection));
    settings.still.path_traced = options.mode == RenderMode::reference;
    settings.still.samples = options.samples.value_or(settings.still.path_traced ? 64 : 8);
    settings.realtime_warmup = options.mode == RenderMode::realtime ? options.warmup : 0;
    ExportJob job(scene, drift_at(scene, draw.time.value_or(settings.frames ? 0 : scene.time)), settings);

    std::signal(SIGINT, interrupt);
    std::signal(SIGTERM, interrupt);
    HeadlessRenderer headless(draw);
    Progress progress("rendering");
    while (!job.is_done()) {
        if (interrupted != 0)
            throw std::runtime_error(
                "interrupted: the picture in progress was not written, and any older file is as it was");
        if (const std::optional<std::string> written = job.step(headless.renderer)) fmt::print("{}\n", *written);
        headless.finish();
        progress.show(job.progress());
    }
    progress.finish();
}

}  // namespace virga
