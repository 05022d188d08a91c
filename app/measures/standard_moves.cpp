#include "app/measures/standard_moves.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

#include "app/measures/picture_measures.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/loading/asset_cache.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr float frame_s = 1.0F / 60;
/// Two and a half Bayer cycles, by which time a moving picture is as good as it will get.
constexpr int settled_frames = 40;
constexpr int truth_samples = 8;

/// A scene that changes with time. The moment that is judged is at 0, and the frames before it are at negative times.
class Take {
public:
    using Change = std::function<void(Scene& scene, float seconds)>;

    Take(Renderer& renderer, const MoveSettings& settings, std::string_view toml, Change change = {})
        : renderer_(&renderer),
          scene_(parse_scene(toml, "a standard move")),
          size_(settings.size),
          change_(std::move(change)) {
        apply_quality(scene_, settings.quality);
        for (const std::string& assignment : settings.assignments) apply_assignment(scene_, assignment);
        assets_ = AssetCache().load(scene_, 0);
        renderer.realtime_mode().forget_history();
    }

    /// Draws real-time frames, up to but not including `end`.
    RenderOutput play(int first, int end, DebugView view = DebugView::beauty) {
        for (int frame = first; frame < end; ++frame) renderer_->realtime_mode().draw(shot(frame, view), frame_s);
        return renderer_->output();
    }
    Image<glm::vec3> realtime_display() { return colors_of(play(1 - settled_frames, 1).display()); }

    RenderOutput truth(DebugView view = DebugView::beauty, int samples = truth_samples) {
        Shot judged = shot(0, view);
        judged.samples = samples;
        renderer_->final_mode().draw(judged, samples);
        return renderer_->output();
    }

private:
    [[nodiscard]] Shot shot(int frame, DebugView view) const {
        constexpr double judged_time_s = 5;
        Scene scene = scene_;
        const float seconds = static_cast<float>(frame) * frame_s;
        if (change_) change_(scene, seconds);
        Shot shot = Shot::of(scene, judged_time_s + seconds, size_, view);
        shot.attach(assets_);
        return shot;
    }

    Renderer* renderer_;
    Scene scene_;
    Assets assets_;
    glm::ivec2 size_;
    Change change_;
};

constexpr std::string_view fair_weather = R"(
version = 2
base = "cumulus"
exposure = { mode = "manual", ev100 = 14.3 }
)";

constexpr std::string_view wisps_overhead = R"(
version = 4
base = "humilis"
camera = { heading = 60, pitch = 42, fov = 34 }
terrain.enabled = false
wind.speed = 0
clouds.evolution = 0
)";

constexpr std::string_view wood_under_stratus = R"(
version = 2
terrain.enabled = false
camera = { position = [0, 2, 0], heading = 0, pitch = 30, fov = 60 }
exposure = { mode = "manual", ev100 = 12.5 }
clouds.layers = [{ type = "stratus", coverage = 1, base = 500, thickness = 700 }]
props = [{ shape = "tree", position = [0, 11, -25], size = [8, 22, 8], count = 60, spread = [60, 25] }]
)";

constexpr std::string_view spot_in_fog = R"(
version = 2
sun.elevation = -25
moon.enabled = false
terrain.enabled = false
clouds.enabled = false
camera = { position = [0, 2, 0], heading = 0, pitch = 5, fov = 50 }
fog = { mean_free_path = 60, noise = 0, range = 90 }
lamps = [{ type = "spot", position = [0, 9, -22], intensity = 20000, range = 30, cone_angle = 16, radius = 0 }]
)";

glm::dvec3 total_light(const RenderOutput& output) {
    glm::dvec3 sum(0);
    for (const glm::vec4 texel : output.linear().download()) sum += glm::dvec3(texel);
    return sum * double{output.pre_exposure_cd_m2()};
}

double total_green(const RenderOutput& output) {
    return total_light(output).g;
}

/// One picture's own detail may fall on the pattern's frequencies by chance. Another lens moves that, and not the
/// pattern, so this is a mean over three.
double mean_grid(Renderer& renderer, const MoveSettings& settings, std::string_view toml, const Take::Change& change) {
    constexpr std::array zooms{0.9F, 1.0F, 1.1F};
    double sum = 0;
    for (const float zoom : zooms) {
        Take take(renderer, settings, toml, [&](Scene& scene, float seconds) {
            scene.camera.fov *= zoom;
            change(scene, seconds);
        });
        sum += grid_strength(luminance_of(take.realtime_display()));
    }
    return sum / zooms.size();
}

double grid_at_dusk(Renderer& renderer, const MoveSettings& settings) {
    return mean_grid(renderer, settings, "version = 2\nbase = 'storm'",
                     [](Scene& scene, float seconds) { scene.sun.elevation = 2 - 10 * seconds; });
}

double grid_in_drag(Renderer& renderer, const MoveSettings& settings) {
    return mean_grid(renderer, settings, fair_weather, [](Scene& scene, float seconds) {
        for (CloudLayer& layer : scene.clouds.layers) layer.coverage = 0.45F + 0.3F * seconds;
    });
}

double detail_in_flight(Renderer& renderer, const MoveSettings& settings) {
    Take take(renderer, settings, fair_weather, [](Scene& scene, float seconds) {
        Camera& camera = scene.camera;
        camera.position.y = 1900;
        camera.pitch = 0;
        camera.position += 220 * seconds * direction_from(camera.heading, 0);
    });
    const Image<float> picture = luminance_of(take.realtime_display());
    return detail_kept(picture, luminance_of(colors_of(take.truth().display())));
}

double leading_edge(Renderer& renderer, const MoveSettings& settings) {
    constexpr int edge_fraction = 16;
    Take take(renderer, settings, fair_weather,
              [](Scene& scene, float seconds) { scene.camera.heading += 100 * seconds; });
    const Image<glm::vec3> picture = take.realtime_display();
    return psnr_db(picture, colors_of(take.truth().display()), settings.size.x - settings.size.x / edge_fraction);
}

double bias_at_rest(Renderer& renderer, const MoveSettings& settings) {
    constexpr int frames = 240;
    Take take(renderer, settings, std::string(fair_weather) + "wind.speed = 0");
    const double light = total_green(take.play(1 - frames, 1, DebugView::cloud_light));
    return 100 * (light / total_green(take.truth(DebugView::cloud_light)) - 1);
}

/// Of the picture that `draw` gives, against a final one of many samples.
double grain_in(Renderer& renderer, const MoveSettings& settings, const std::function<RenderOutput(Take&)>& draw) {
    constexpr int smooth_samples = 48;
    Take take(renderer, settings, wisps_overhead, [](Scene& scene, float /*seconds*/) {
        for (CloudLayer& layer : scene.clouds.layers) layer.lifetime = 0;
    });
    const Image<glm::vec3> picture = colors_of(draw(take).display());
    return grain_of(picture, colors_of(take.truth(DebugView::beauty, smooth_samples).display()));
}

double grain_in_final(Renderer& renderer, const MoveSettings& settings) {
    return grain_in(renderer, settings, [](Take& take) { return take.truth(); });
}

double grain_in_realtime(Renderer& renderer, const MoveSettings& settings) {
    constexpr int frames = 32;
    return grain_in(renderer, settings, [](Take& take) { return take.play(1 - frames, 1); });
}

double light_lag(Renderer& renderer, const MoveSettings& settings) {
    double worst = 1;
    for (const float elevation : {0.5F, -0.7F, -1.4F}) {
        Take take(renderer, settings, "version = 4\nbase = 'sunset'\nwater.enabled = false",
                  [&](Scene& scene, float seconds) { scene.sun.elevation = elevation - 2 * seconds; });
        const double light = total_light(take.play(1 - settled_frames, 1, DebugView::cloud_light)).r;
        const double ratio = light / total_light(take.truth(DebugView::cloud_light, 2)).r;
        worst = std::max({worst, ratio, 1 / ratio});
    }
    return worst;
}

double blue_in_foliage(Renderer& renderer, const MoveSettings& settings) {
    constexpr float clearly_bluer = 0.1F;
    Take take(renderer, settings, wood_under_stratus,
              [](Scene& scene, float seconds) { scene.camera.position.x += 4 * seconds; });
    const std::vector<glm::vec4> colors = take.play(1 - settled_frames, 1).display().download();
    return static_cast<double>(
        std::ranges::count_if(colors, [](glm::vec4 color) { return color.b > color.r + clearly_bluer; }));
}

double beam_step(Renderer& renderer, const MoveSettings& settings) {
    Take take(renderer, settings, spot_in_fog,
              [](Scene& scene, float seconds) { scene.camera.position.x += 3 * seconds; });
    double before = total_green(take.play(-settled_frames / 2, 0, DebugView::fog_light));
    double largest = 0;
    for (int frame = 0; frame < settled_frames; ++frame) {
        const double now = total_green(take.play(frame, frame + 1, DebugView::fog_light));
        largest = std::max(largest, std::abs(now / std::exchange(before, now) - 1));
    }
    return 100 * largest;
}

double shaft_flicker(Renderer& renderer, const MoveSettings& settings) {
    constexpr int bayer_cycle = 16;
    Take take(renderer, settings, "version = 2\nbase = 'forest_shafts'\nwind.speed = 0");
    const std::vector<glm::vec4> before = take.play(-4 * bayer_cycle, 0, DebugView::fog_light).linear().download();
    const std::vector<glm::vec4> after = take.play(0, 1, DebugView::fog_light).linear().download();
    std::vector<float> changes;
    changes.reserve(after.size());
    for (std::size_t i = 0; i < after.size(); ++i)
        changes.push_back(std::abs(after[i].g - before[i].g) / (after[i].g + before[i].g + 1e-9F));
    // The jitter of the leaves moves some pixels from one depth to another, which the median leaves out.
    const auto middle = changes.begin() + static_cast<std::ptrdiff_t>(changes.size() / 2);
    std::ranges::nth_element(changes, middle);
    return 200.0 * *middle;
}

constexpr std::array<StandardMove, 11> moves{{
    {.name = "grid_at_dusk",
     .description = "the 4x4 pattern, as the sun falls 10 degrees a second",
     .measure = grid_at_dusk,
     .most = 2},
    {.name = "grid_in_drag",
     .description = "the same, as the coverage grows by 0.3 a second",
     .measure = grid_in_drag,
     .most = 2},
    {.name = "detail_in_flight",
     .description = "detail kept, at 220 m/s among cumulus",
     .measure = detail_in_flight,
     .least = 0.75},
    {.name = "leading_edge_db",
     .description = "PSNR of the first 16th of a turn at 100 degrees a second",
     .measure = leading_edge,
     .least = 31},
    {.name = "bias_percent",
     .description = "the clouds' light after 240 still frames, against final",
     .measure = bias_at_rest,
     .least = -1,
     .most = 1},
    {.name = "grain_in_final",
     .description = "levels of 255, in 8 samples of wisps overhead",
     .measure = grain_in_final,
     .most = 4},
    {.name = "grain_in_realtime",
     .description = "the same, after 32 still frames",
     .measure = grain_in_realtime,
     .most = 7.5},
    {.name = "light_lag",
     .description = "the worst ratio to final's light, as the sun sinks 2 degrees a second",
     .measure = light_lag,
     .most = 1.25},
    {.name = "blue_pixels",
     .description = "in foliage under a closed deck, at a run",
     .measure = blue_in_foliage,
     .most = 0},
    {.name = "beam_step_percent",
     .description = "the largest step in a narrow beam's light, at a walk",
     .measure = beam_step,
     .most = 4},
    {.name = "shaft_flicker_percent",
     .description = "the median change in a frame, of still shafts through trees",
     .measure = shaft_flicker,
     .most = 1},
}};

}  // namespace

std::span<const StandardMove> standard_moves() {
    return moves;
}

}  // namespace virga
