// The path tracer against published radiances, and the real-time lighting against both.
// The Accuracy tests are too slow for CI; docs/accuracy.md gives their command and their figures.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "tests/support/doubling.hpp"
#include "tests/support/judged_sky.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/vdb_maker.hpp"

namespace virga::test {
namespace {

Picture render_reference(const Scene& scene, glm::ivec2 size, int samples, int seed = 0,
                         DebugView view = DebugView::beauty) {
    renderer().reference_mode().draw(shot_of(scene, 0, size, view), samples, seed);
    return Picture::of(renderer().output().linear(), shows_light(view) ? renderer().output().pre_exposure_cd_m2() : 1);
}

template <class Render>
void expect_slab_matches(const SlabCase& slab, double vertical_tolerance, double slanted_tolerance,
                         const Render& render) {
    std::string line = fmt::format("g {:4} depth {:2} mu0 {:4}:", slab.g, slab.optical_depth, slab.mu0);
    for (std::size_t view = 0; view < 4; ++view) {
        const double ratio = slab.ratio(render(slab.scene(view)), view);
        EXPECT_NEAR(ratio, 1, view % 2 == 0 ? vertical_tolerance : slanted_tolerance) << line << " view " << view;
        line += fmt::format(" {:+5.1f}%", 100 * (ratio - 1));
    }
    fmt::print("{}\n", line);
}

void expect_tracer_matches(const SlabCase& slab, int samples) {
    expect_slab_matches(slab, 0.03, 0.03, [&](const Scene& scene) {
        return render_reference(scene, {16, 16}, samples);
    });
}

void expect_real_time_matches(const SlabCase& slab) {
    expect_slab_matches(slab, 0.15, 0.25, [](const Scene& scene) {
        return render_final(scene, {8, 8}, DebugView::beauty, 2);
    });
}

TEST(PathTracer, MatchesPublishedSlabs) {
    expect_tracer_matches(slab_cases[1], 256);
    expect_tracer_matches(slab_cases[2], 1024);
}

TEST(Accuracy, PathTracerMatchesEverySlab) {
    for (const SlabCase& slab : slab_cases) expect_tracer_matches(slab, 1024);
}

// Deep in these, walks leap and flights are folded.
TEST(PathTracer, MatchesADeepSlab) {
    expect_tracer_matches(solve_slab(0.8F, 80, {0.7F}).front(), 1600);
}

TEST(Accuracy, PathTracerMatchesDeepSlabs) {
    for (const float optical_depth : {100.0F, 250.0F})
        expect_tracer_matches(solve_slab(0.85F, optical_depth, {0.6F}).front(), 4096);
}

// Under an even white sky, a cloud that absorbs nothing over white ground must vanish.
TEST(PathTracer, PassesTheWhiteFurnaceTest) {
    renderer();
    Renderer furnace([](const std::string& path) {
        return path == "clouds/reference/surroundings.glsl"
                   ? "vec3 sky_light(vec3 from, vec3 direction) { return vec3(1.0); }\n"
                     "vec3 ground_reflectance(vec3 from) { return vec3(1.0); }"
                   : gl::read_embedded_shader(path);
    });
    const Scene scene = scene_with(
        "", {"atmosphere.enabled=false", "terrain.enabled=false", "fog.enabled=false", "moon.enabled=false",
             "sun.illuminance=0", "ground.albedo=[1,1,1]", "clouds.layers.0.coverage=0.6", "camera.pitch=40"});
    furnace.reference_mode().draw(Shot::of(scene, 0, {16, 16}, DebugView::cloud_light), 8, 0);
    const Picture light = Picture::of(furnace.output().linear());
    furnace.reference_mode().draw(Shot::of(scene, 0, {16, 16}, DebugView::cloud_transmittance), 8, 0);
    const Picture transmittance = Picture::of(furnace.output().linear());
    EXPECT_LT(transmittance.mean().g, 0.7F);
    EXPECT_NEAR(light.mean().g + transmittance.mean().g, 1, 0.005);
}

TEST(PathTracer, RepeatsForASeed) {
    const Scene scene = slab_cases[1].scene(0);
    const Picture first = render_reference(scene, {8, 8}, 4, 7);
    EXPECT_NE(render_reference(scene, {8, 8}, 4, 8).pixels, first.pixels);
    EXPECT_EQ(render_reference(scene, {8, 8}, 4, 7).pixels, first.pixels);
}

TEST(RealTimeLighting, MatchesThickSlabs) {
    for (const SlabCase& slab : slab_cases) {
        if (slab.optical_depth >= 4) expect_real_time_matches(slab);
    }
}

// The cone samples see a small part of so high a slab, and the light volume carries the rest.
TEST(RealTimeLighting, MatchesASlabFarThickerThanItsCells) {
    for (const SlabCase& slab : {slab_cases[3], slab_cases[4]}) {
        expect_slab_matches(slab, 0.15, 0.25, [&](Scene scene) {
            CloudLayer& layer = scene.clouds.layers.front();
            layer.thickness = 3000;
            layer.extinction = slab.optical_depth / layer.thickness;
            scene.camera.position.y += scene.camera.pitch < 0 ? layer.thickness : 0;
            return render_final(scene, {8, 8}, DebugView::beauty, 2);
        });
    }
}

/// The scene with its slab as a volume, 130 km wide.
Scene with_slab_as_volume(Scene scene, const Folder& folder) {
    constexpr int layers = 40;
    const CloudLayer slab = scene.clouds.layers.front();
    glm::dmat4 to_world(glm::dmat3({2000, 0, 0}, {0, slab.thickness / layers, 0}, {0, 0, 2000}));
    to_world[3].y = slab.base + slab.thickness / layers / 2;
    if (!std::filesystem::exists(folder / "slab.vdb"))
        make_vdb(folder / "slab.vdb", {{.first = {-32, 0, -32}, .size = {65, layers, 65}, .to_world = to_world}});
    scene.clouds.layers.clear();
    scene.clouds.volumes = {{.file = (folder / "slab.vdb").string(), .extinction = slab.extinction}};
    return scene;
}

TEST(RealTimeLighting, MatchesSlabsThatAreVolumes) {
    const Folder folder;
    for (const SlabCase& slab : std::span(slab_cases).subspan(1)) {
        expect_slab_matches(slab, 0.15, 0.25, [&](const Scene& scene) {
            return render_final(with_slab_as_volume(scene, folder), {8, 8}, DebugView::beauty, 2);
        });
    }
}

TEST(PathTracer, MatchesASlabThatIsAVolume) {
    const Folder folder;
    expect_slab_matches(slab_cases[1], 0.03, 0.03, [&](const Scene& scene) {
        return render_reference(with_slab_as_volume(scene, folder), {16, 16}, 256);
    });
}

TEST(Doubling, MatchesPublishedSlabs) {
    for (const SlabCase& slab : slab_cases) {
        const SlabCase solved = solve_slab(slab.g, slab.optical_depth, {slab.mu0}).front();
        for (std::size_t view = 0; view < 4; ++view)
            EXPECT_NEAR(solved.radiance.at(view) / slab.radiance.at(view), 1, 0.015) << slab.optical_depth;
    }
}

TEST(RealTimeLighting, MatchesSlabsDrawnByChance) {
    std::mt19937 random(5);
    const auto between = [&](float low, float high) { return std::uniform_real_distribution(low, high)(random); };
    for (int i = 0; i < 8; ++i) {
        const float g = between(0.3F, 0.85F);
        const float optical_depth = std::exp2(between(2, 7));
        expect_real_time_matches(solve_slab(g, optical_depth, {between(0.15F, 1)}).front());
    }
}

TEST(Accuracy, RealTimeMatchesAGridOfSlabs) {
    for (const float g : {0.0F, 0.5F, 0.7F, 0.8F, 0.85F}) {
        for (const float optical_depth : {4.0F, 6.0F, 10.0F, 16.0F, 32.0F, 100.0F}) {
            for (const SlabCase& slab : solve_slab(g, optical_depth, {0.15F, 0.3F, 0.5F, 0.75F, 1}))
                expect_real_time_matches(slab);
        }
    }
}

TEST(Accuracy, RealTimeMatchesTheTracerOnOtherSlabs) {
    for (SlabCase slab : {SlabCase{0.5F, 5, 0.9F, {}},
                          {0.65F, 12, 0.35F, {}},
                          {0.8F, 6, 0.7F, {}},
                          {0.85F, 4, 1, {}},
                          {0.9F, 10, 0.6F, {}},
                          {0.88F, 6, 0.3F, {}},
                          {0.8F, 64, 1, {}}}) {
        for (std::size_t view = 0; view < 4; ++view) {
            slab.radiance.at(view) = 1;
            slab.radiance.at(view) =
                static_cast<float>(slab.ratio(render_reference(slab.scene(view), {16, 16}, 128), view));
        }
        expect_real_time_matches(slab);
    }
}

void expect_sky_matches(const std::string& name, const Scene& scene, glm::ivec2 size, int paths, double block_tolerance,
                        double mean_tolerance = 0.07) {
    const Picture traced = trace_sky(renderer(), scene, size, paths);
    const SkyError error = sky_error(render_final(scene, size, DebugView::beauty, 8), traced);
    EXPECT_GT(error.cover, 0.1) << name;
    EXPECT_NEAR(error.mean, 0, mean_tolerance) << name;
    EXPECT_LT(error.blocks, block_tolerance) << name;
    fmt::print("{}: mean {:+.1f}%, blocks {:.1f}%\n", name, 100 * error.mean, 100 * error.blocks);
}

TEST(RealTimeLighting, MatchesTheTracerOnTheDefaultPreset) {
    expect_sky_matches("cumulus", scene_with("cumulus"), {48, 27}, 96, 0.12);
}

TEST(RealTimeLighting, MatchesTheTracerOnABrokenDeck) {
    const Scene scene =
        scene_with("cumulus", {"camera.pitch=25", "fog.enabled=false", "clouds.layers.0={seed=12, coverage=0.6}"});
    expect_sky_matches("broken deck", scene, {48, 27}, 64, 0.12);
}

/// The errors of the mean are shares of the tracer's.
void expect_held_out_skies(int count, glm::ivec2 size, int paths, double average, double worst) {
    double sum = 0;
    for (int seed = first_held_out_seed; seed < first_held_out_seed + count; ++seed) {
        const JudgedSky sky = judged_sky(seed);
        const double error = sky_error(render_final(sky.scene, size, DebugView::beauty, 4),
                                       trace_sky(renderer(), sky.scene, size, paths))
                                 .mean;
        EXPECT_NEAR(error, 0, worst) << sky.name;
        fmt::print("{}: {:+.1f}%\n", sky.name, 100 * error);
        sum += std::abs(error);
    }
    EXPECT_LT(sum / count, average);
    fmt::print("average {:.1f}%\n", 100 * sum / count);
}

TEST(RealTimeLighting, MatchesTheTracerOnAHeldOutSkyOfEachKind) {
    expect_held_out_skies(sky_kind_count, {48, 27}, 16, 0.07, 0.11);
}

TEST(Accuracy, RealTimeMatchesTheTracerOnHeldOutSkies) {
    expect_held_out_skies(2 * sky_kind_count, judged_size, 20, 0.06, 0.16);
}

// VIRGA_VOLUME_SCENE may name another scene that looks north at a volume.
TEST(Accuracy, RealTimeMatchesTheTracerOnAVolume) {
    const char* const asked = std::getenv("VIRGA_VOLUME_SCENE");
    Scene scene =
        asked != nullptr
            ? scene_with(asked)
            : scene_with("cumulus", {"clouds.layers=[]", "camera={position=[0,420,6500], heading=0, pitch=14, fov=25}",
                                     "clouds.volumes.0={file='virga:hero.vdb', position=[0,1500,0]}"});
    scene.sun.disc = false;
    for (const float azimuth : {180.0F, 270.0F, 0.0F}) {
        scene.sun.azimuth = azimuth;
        expect_sky_matches(fmt::format("sun at {}", azimuth), scene, {64, 36}, 64, 0.2, 0.1);
    }
}

TEST(Accuracy, RealTimeMatchesTheTracerOnPresets) {
    for (const char* preset : judged_presets)
        expect_sky_matches(preset, judged_preset(preset).scene, judged_size, 48, 0.2);
}

TEST(Accuracy, OneSampleOfOpaqueCloudHasNoStipple) {
    const Scene scene = scene_with("towering", {"camera={position=[0,4000,0], pitch=0}"});
    constexpr glm::ivec2 size{480, 270};
    const Picture transmittance = render_final(scene, size, DebugView::cloud_transmittance, 8);
    Picture one = display_final(scene, size, 1);
    Picture many = display_final(scene, size, 32);
    for (Picture* picture : {&one, &many}) {
        std::size_t i = 0;
        std::erase_if(picture->pixels, [&](glm::vec4) { return transmittance.pixels[i++].r > 0; });
    }
    EXPECT_GT(psnr(one, many), 33);
    fmt::print("one sample against 32: {:.1f} dB\n", psnr(one, many));
}

}  // namespace
}  // namespace virga::test
