#include "app/commands/known_answers.hpp"

#include <algorithm>
#include <numbers>

#include "render/assets/bricks.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {
namespace {

using Assignments = std::vector<std::string>;
constexpr glm::ivec2 check_size{64, 48};

Shot shot_with(Scene scene, const Assignments& assignments, DebugView view = DebugView::beauty) {
    for (const std::string& assignment : assignments) apply_assignment(scene, assignment);
    scene.quality.light_cells = 32;
    scene.quality.shadow_size = 256;
    return Shot::of(scene, 0, check_size, view);
}

/// Black ground under a sun of 1000 lx, in a vacuum, through a long lens.
Shot bare_shot(const Assignments& assignments, DebugView view = DebugView::beauty) {
    Scene scene;
    scene.terrain.enabled = scene.fog.enabled = scene.atmosphere.enabled = scene.moon.enabled = scene.sun.disc = false;
    scene.clouds.layers.clear();
    scene.ground.albedo = glm::vec3(0);
    scene.sun.illuminance = 1000;
    scene.camera.fov = 1;
    return shot_with(scene, assignments, view);
}

std::vector<double> greens(const Renderer& renderer, const Shot& shot) {
    std::vector<double> values;
    for (const glm::vec4 texel : renderer.output().linear().download())
        values.push_back(texel.g * (shows_light(shot.view) ? renderer.output().pre_exposure_cd_m2() : 1));
    return values;
}

std::vector<double> in_final(Renderer& renderer, const Shot& shot, int samples = 1) {
    renderer.final_mode().draw(shot, samples);
    return greens(renderer, shot);
}

std::vector<double> in_realtime(Renderer& renderer, const Shot& shot, int frames) {
    renderer.realtime_mode().forget_history();
    for (int frame = 0; frame < frames; ++frame) renderer.realtime_mode().draw(shot, 0);
    return greens(renderer, shot);
}

double mean_of(const std::vector<double>& values) {
    double sum = 0;
    for (const double value : values) sum += value;
    return sum / static_cast<double>(values.size());
}

auto final_mean(const Assignments& assignments, DebugView view = DebugView::beauty) {
    return [=](Renderer& renderer) { return mean_of(in_final(renderer, bare_shot(assignments, view))); };
}

auto traced_mean(const Assignments& assignments, DebugView view) {
    return [=](Renderer& renderer) {
        const Shot shot = bare_shot(assignments, view);
        renderer.reference_mode().draw(shot, 16, 0);
        return mean_of(greens(renderer, shot));
    };
}

/// Of a view by day that has sky, horizon and ground.
auto share_not_black(const Assignments& assignments) {
    return [=](Renderer& renderer) {
        constexpr double black = 0.02;
        Scene scene;
        scene.clouds.enabled = scene.terrain.enabled = false;
        const Shot shot = shot_with(scene, assignments);
        // Or what an earlier picture left in the target would hide a pixel that is never drawn.
        Shot other = shot;
        other.size += 4;
        in_realtime(renderer, other, 1);
        const std::vector<double> pixels = in_realtime(renderer, shot, 1);
        const double least = black * mean_of(pixels);
        return static_cast<double>(std::ranges::count_if(pixels, [&](double pixel) { return pixel > least; })) /
               static_cast<double>(pixels.size());
    };
}

/// Of the developed pictures, as a share of full scale.
double realtime_difference(Renderer& renderer, const Shot& shot) {
    in_final(renderer, shot, 8);
    const std::vector<glm::vec4> truth = renderer.output().display().download();
    in_realtime(renderer, shot, 48);
    const std::vector<glm::vec4> shown = renderer.output().display().download();
    double sum = 0;
    for (std::size_t i = 0; i < truth.size(); ++i) sum += std::abs(truth[i].g - shown[i].g);
    return sum / static_cast<double>(truth.size());
}

/// Through a cube of 16 voxels, whose optical depth is 1.
double volume_transmittance(Renderer& renderer) {
    SparseVoxels cube;
    for_each_place(glm::ivec3(2), [&](glm::ivec3 place) {
        SparseVoxels::Block block{place, {}};
        block.values.fill(1);
        cube.add(block);
    });
    Shot shot = bare_shot({"camera={position=[75,1500,75], pitch=-90}"}, DebugView::cloud_transmittance);
    shot.scene.clouds.volumes = {{.file = "a cube", .position = {0, 1000, 0}, .scale = 10, .extinction = 1.0F / 160}};
    shot.assets.volumes[Assets::name_of(shot.scene.clouds.volumes.front())] =
        make_bricks(std::move(cube), std::size_t{64} << 20U, [](double) {}).grid;
    return mean_of(in_final(renderer, shot));
}

double terrain_error_m(Renderer& renderer) {
    const Shot shot =
        bare_shot({"terrain.enabled=true", "camera={position=[9000,3000,7000], pitch=-90}"}, DebugView::depth);
    return 3000 - mean_of(in_final(renderer, shot)) - renderer.probe().ground_altitude(shot.land(), {9000, 7000});
}

}  // namespace

std::vector<KnownAnswer> known_answers() {
    constexpr double pi = std::numbers::pi;
    const std::string down = "camera={position=[0,1500,0], pitch=-90}";
    // Van de Hulst (1980), table 35: g = 0.75, optical depth 8, lit and seen from straight above.
    const Assignments slab{down, "sun.elevation=90", "clouds.phase={forward=0.75, backward_weight=0}",
                           "clouds.layers.0={type='uniform', base=1000, thickness=200, extinction=0.04}"};
    constexpr double slab_cd_m2 = 0.493302 * 1000 / pi;
    const std::string sheet =
        "fog={enabled=true, base_height=1400, max_height=0, noise=0, phase='isotropic', range=2000}";
    // Chandrasekhar (1960), table XI: H(1) and H(0.5) for an albedo of 0.9.
    constexpr double deep_fog_cd_m2 = 1000 * 0.9 / (12 * pi) * 1.8501 * 1.5560;
    return {
        {"sunlit ground, cd/m2", 250 / pi, 0.5, final_mean({down, "ground.albedo=[0.5,0.5,0.5]", "sun.elevation=30"})},
        {"lamplit ground, cd/m2", 50 / pi, 0.3,
         final_mean({"camera={position=[0,5,0], pitch=-90}", "ground.albedo=[0.5,0.5,0.5]", "sun.illuminance=0",
                     "lamps.0={position=[0,10,0], intensity=1e4, radius=0}"})},
        {"distance to a prop, m", 95, 0.05,
         final_mean({"camera.pitch=0", "props.0={position=[0,420,-100], size=[20,20,10]}"}, DebugView::depth)},
        {"a prop's shadow, cd/m2", 0, 0.5,
         final_mean({"camera={position=[0,5,0], pitch=-90}", "ground.albedo=[0.5,0.5,0.5]", "sun.elevation=90",
                     "props.0={position=[0,20,0], size=[20,2,20]}"})},
        {"error of the terrain's distance, m", 0, 3, terrain_error_m},
        {"share of a day's picture that is not black", 1, 0, share_not_black({})},
        {"the same with a prop and a lamp", 1, 0,
         share_not_black({"props.0.position=[0,20,9000]", "lamps.0.position=[0,20,9000]"})},
        {"the same over water", 1, 0, share_not_black({"water={enabled=true, color=[0.1,0.1,0.1]}"})},
        // Kider et al. (2014) measured this at Ithaca.
        {"a clear sky, cd/m2", 1800, 450,
         final_mean({"atmosphere={enabled=true, aerosol_optical_depth=0.065, aerosol_albedo=0.8}",
                     "ground.albedo=[0.05,0.1,0.03]", "sun={azimuth=107.6, elevation=49.16, illuminance=128000}",
                     "camera={heading=270, pitch=71.92}"})},
        {"transmittance of a cloud", std::exp(-1), 0.01,
         final_mean({down, "clouds.layers.0={type='uniform', base=1000, thickness=200, extinction=0.005}"},
                    DebugView::cloud_transmittance)},
        {"a thick cloud in real time, cd/m2", slab_cd_m2, 0.15 * slab_cd_m2, final_mean(slab)},
        {"the same path traced, cd/m2", slab_cd_m2, 0.04 * slab_cd_m2, traced_mean(slab, DebugView::beauty)},
        {"transmittance of fog", std::exp(-1), 0.01,
         final_mean({down, sheet, "fog.mean_free_path=1400"}, DebugView::fog_transmittance)},
        {"deep fog, path traced, cd/m2", deep_fog_cd_m2, 0.04 * deep_fog_cd_m2,
         traced_mean({down, sheet, "fog={mean_free_path=50, albedo=[0.9,0.9,0.9]}", "sun.elevation=30"},
                     DebugView::fog_light)},
        {"transmittance of a cloud volume", std::exp(-1), 0.03, volume_transmittance},
        {"real time's difference from a final picture", 0, 0.02,
         [](Renderer& renderer) { return realtime_difference(renderer, shot_with(load_scene(default_preset), {})); }},
        {"cover of the default sky, as Mesa draws it", 0.28, 0.04,
         [](Renderer& renderer) {
             return 1 - mean_of(in_final(renderer,
                                         shot_with(load_scene(default_preset), {}, DebugView::cloud_transmittance)));
         }},
    };
}

}  // namespace virga
