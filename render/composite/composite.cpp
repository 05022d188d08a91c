#include "render/composite/composite.hpp"

#include <algorithm>
#include <limits>

#include "render/clouds/temporal/temporal_reconstruction.hpp"

namespace virga {
namespace {

/// In real time the sky, the sprites and two overlays must add up to less than the largest half float.
constexpr float room_for_sky = 3000;
constexpr float room_for_sprites = 56000;
constexpr float room_for_overlay = 3000;

float brightest(const Frame& frame, float in_real_time) {
    return frame.realtime ? in_real_time : std::numeric_limits<float>::max();
}

/// Where real time has found no cloud, the pass is drawn as if there were none.
void run_by_cloud_tiles(gl::PassRunner& runner, const Frame& frame, gl::Pass pass, const CloudPictureInputs& clouds) {
    if (clouds.tiles == nullptr || frame.wanted.comparison != Comparison::realtime_only) {
        runner.run(pass);
        return;
    }
    pass.tiles = {clouds.tiles, static_cast<int>(glsl::CloudTile::cloudy)};
    runner.run(pass);
    const CloudPictureInputs none = CloudPictureInputs::none();
    *std::ranges::find(pass.reads, static_cast<const gl::Inputs*>(&clouds)) = &none;
    pass.tiles = {clouds.tiles, static_cast<int>(glsl::CloudTile::clear)};
    runner.run(pass);
}

}  // namespace

gl::Texture& Composite::canvas(const Frame& frame) {
    return (frame.realtime ? realtime_ : sample_).resize(frame.view.size);
}

void Composite::run(gl::PassRunner& runner, const Frame& frame, const Reads& over, const gl::Mask& sky,
                    const gl::Mask& surfaces) {
    const std::vector<const gl::Inputs*> reads{&frame.inputs, &over.air.sky, &over.air.froxels, &over.air.distance,
                                               &over.fog,     &over.clouds,  &over.reference,   &over.space};
    // From higher up, the limb of the air is a sharp edge.
    constexpr double highest_smooth_sky_m = 30e3;
    const bool is_quick = frame.realtime && frame.wanted.view == DebugView::beauty &&
                          frame.wanted.comparison == Comparison::realtime_only &&
                          frame.view.position.y < highest_smooth_sky_m;
    if (is_quick) draw_quick_sky(runner, frame, reads, sky);
    for (const bool over_sky : {true, false}) {
        gl::Pass pass{
            .name = "post.composite",
            .shader = "composite/composite.frag",
            .vertex_shader = "frame/view_rays.vert",
            .reads = reads,
            .values = {{"brightest", brightest(frame, over_sky ? room_for_sky : room_for_sky + room_for_sprites)}},
            .defines = {{"OVER_SKY", over_sky},
                        {"AS_LAYER", 0},
                        {"VIEW", static_cast<int>(frame.wanted.view)},
                        {"COMPARISON", static_cast<int>(frame.wanted.comparison)}},
            .writes = {{"picture", &canvas(frame)}},
            .mask = over_sky ? sky : surfaces,
            .tiles = over.fog.outlined_tiles,
            .blend = over_sky ? gl::Blend::none : gl::Blend::over};
        // The quick sky's blocks are too coarse for a fog volume's outline.
        if (over_sky && is_quick && pass.tiles) runner.run(pass);
        pass.tiles.reset();
        if (!over_sky || !is_quick) run_by_cloud_tiles(runner, frame, pass, over.clouds);
    }
    if (frame.wanted.view == DebugView::beauty && frame.wanted.comparison != Comparison::error_map)
        add_sprites(runner, frame, reads, over.sprites);
    for (const gl::Texture* overlay : over.overlays) {
        if (overlay == nullptr) continue;
        runner.run({.name = "post.composite",
                    .shader = "composite/overlay.frag",
                    .values = {{"overlay", overlay},
                               {"brightest", brightest(frame, room_for_overlay)},
                               {"brightest_hidden", frame.realtime ? room_for_sky + room_for_sprites : 0.0F}},
                    .writes = {{"picture", &canvas(frame)}},
                    .blend = gl::Blend::over});
    }
    if (!frame.realtime && frame.wanted.keeps_layers) accumulate_layers(runner, frame, reads);
}

void Composite::accumulate(gl::PassRunner& runner, const Frame& frame) {
    linear_ = &canvas(frame);
    if (frame.realtime || frame.is_reflection) return;
    linear_ = &accumulated_;
    runner.run({.name = "post.accumulate",
                .shader = "gl/copy.frag",
                .values = {{"source", &sample_}},
                .writes = {{"copy", &accumulated_.resize(frame.view.size)}},
                .blend = frame.sampling.index == 0 ? gl::Blend::none : gl::Blend::mix,
                .mix_weight = 1 / static_cast<float>(frame.sampling.index + 1)});
}

void Composite::draw_quick_sky(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads,
                               const gl::Mask& sky) {
    constexpr int block = 4;
    const glm::ivec2 blocks = divide_up(frame.view.size, block);
    runner.run({.name = "post.composite",
                .shader = "composite/backdrop.frag",
                .vertex_shader = "frame/view_rays.vert",
                .reads = reads,
                .writes = {{"behind", &behind_.resize(blocks)}, {"in_front", &in_front_.resize(blocks)}}});
    runner.run(
        {.name = "post.composite",
         .shader = "composite/quick_sky.frag",
         .reads = reads,
         .values = {{"backdrop_behind", &behind_}, {"backdrop_in_front", &in_front_}, {"brightest", room_for_sky}},
         .writes = {{"picture", &canvas(frame)}},
         .mask = sky});
}

void Composite::add_sprites(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads,
                            std::span<const Sprite> sprites) {
    for (const Sprite& sprite : sprites) {
        if (sprite.count == 0 && !runner.shaders().compiles_ahead()) continue;
        gl::Pass pass{.name = sprite.name,
                      .shader = sprite.shader,
                      .reads = reads,
                      .values = sprite.values,
                      .defines = {{"COMPARISON", static_cast<int>(frame.wanted.comparison)}},
                      .writes = {{"added", &canvas(frame)}},
                      .blend = gl::Blend::over,
                      .geometry = gl::Geometry{.shader = sprite.vertex_shader,
                                               .vertices = sprite.vertices_each * sprite.count,
                                               .viewport = {0, 0, frame.view.size}}};
        pass.values["brightest"] = brightest(frame, room_for_sprites / sprite.most_overlapping);
        sprite.count == 0 ? runner.expect(pass) : runner.run(pass);
    }
}

void Composite::accumulate_layers(gl::PassRunner& runner, const Frame& frame,
                                  const std::vector<const gl::Inputs*>& reads) {
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        // The mean of two depths is where nothing is, so depth is that of the pixel's centre alone.
        if (layer_views.at(i) == DebugView::depth && frame.sampling.index > 0) continue;
        runner.run({.name = "post.layers",
                    .shader = "composite/composite.frag",
                    .vertex_shader = "frame/view_rays.vert",
                    .reads = reads,
                    .values = {{"brightest", std::numeric_limits<float>::max()}},
                    .defines = {{"OVER_SKY", 0},
                                {"AS_LAYER", 1},
                                {"VIEW", static_cast<int>(layer_views.at(i))},
                                {"COMPARISON", static_cast<int>(frame.wanted.comparison)}},
                    .writes = {{"picture", &layers_.at(i).resize(frame.view.size)}},
                    .blend = frame.sampling.index == 0 ? gl::Blend::none : gl::Blend::mix,
                    .mix_weight = 1 / static_cast<float>(frame.sampling.index + 1)});
    }
}

}  // namespace virga
