#include <fmt/format.h>

#include "app/commands/headless_renderer.hpp"
#include "app/commands/progress.hpp"
#include "app/platform/interrupts.hpp"
#include "render/base/utf8_path.hpp"

namespace virga {
namespace {

glm::ivec2 default_size(const Output& output, Projection projection) {
    if (projection == Projection::equirect) return {2048, 1024};
    if (projection == Projection::ground_shadow) return {1024, 1024};
    return projection == Projection::cubemap ? glm::ivec2(3072, 512) : output.size;
}

void run_job(const DrawOptions& draw, OpenScene& open, Job& job, const char* label) {
    Interrupts::defer_first();
    HeadlessRenderer headless(draw);
    AssetFeed feed(open.cache);
    Progress progress(label);
    Progress reading("reading a volume");
    while (!job.is_done()) {
        if (Interrupts::has_come())
            throw std::runtime_error(
                "interrupted: the file in progress was not written, and any older file is as it was");
        if (const std::optional<std::string> written = job.step(headless.renderer, feed)) fmt::print("{}\n", *written);
        headless.finish();
        if (!feed.assets().volumes.empty()) open.warn_of(feed.assets());
        if (const auto loading = open.cache.loader().loading(); loading && job.progress() == 0)
            reading.show(loading->share);
        progress.show(job.progress());
    }
    progress.finish();
}

}  // namespace

void run_render(const DrawOptions& draw, const RenderOptions& options) {
    OpenScene open(draw.scene);
    open.check();
    const Scene& scene = open.scene;
    ExportSettings settings = options.settings;
    settings.size = draw.size.value_or(default_size(scene.output, settings.still.projection));
    settings.still.path_traced = options.mode == RenderMode::reference;
    settings.still.samples = options.samples.value_or(scene.output.samples_for(settings.still.path_traced));
    settings.fps = options.fps.value_or(scene.output.rate());
    settings.realtime_warmup = options.mode == RenderMode::realtime ? options.warmup : 0;
    const std::filesystem::path path = utf8_path(settings.path);
    const bool is_video = picture_format(path) == PictureFormat::mp4;
    const bool is_numbered = path.filename().string().find('#') != std::string::npos;
    if (!settings.frames && scene.output.has_frames() && (is_video || is_numbered))
        settings.frames = scene.output.frames;
    if (!settings.frames && scene.loop > 0 && is_numbered) settings.frames = frames_of_loop(scene, settings.fps);
    const bool is_sequence = settings.frames || is_video;
    ExportJob job(scene, open.supply.assets, drift_at(scene, draw.time.value_or(is_sequence ? 0 : scene.time)),
                  settings);
    run_job(draw, open, job, "rendering");
}

void run_voxelize(const DrawOptions& draw, const VoxelSettings& settings) {
    OpenScene open(draw.scene);
    const Scene& scene = open.scene;
    VoxelJob job(scene, drift_at(scene, draw.time.value_or(settings.frames ? 0 : scene.time)), settings);
    run_job(draw, open, job, "voxelizing");
}

}  // namespace virga
