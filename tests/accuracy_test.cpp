// The path tracer against published radiances, and the real-time lighting against both.
// The Accuracy tests are too slow for CI; docs/accuracy.md gives their command and their figures.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "tests/support/doubling.hpp"

namespace virga::test {
namespace {

Picture render_reference(const Scene& scene, glm::ivec2 size, int samples, int seed = 0,
                         DebugView view = DebugView::beauty) {
    renderer().draw_reference(Shot::of(scene, 0, size, view), samples, seed);
    return Picture::of(renderer().linear(), shows_light(view) ? renderer().unit_cd_m2() : 1);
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
    expect_tracer_matches(slab_cases[2], 256);
}

TEST(Accuracy, PathTracerMatchesEverySlab) {
    for (const SlabCase& slab : slab_cases) expect_tracer_matches(slab, 1024);
}

// Under an even white sky, a cloud that absorbs nothing over white ground must vanish.
TEST(PathTracer, PassesTheWhiteFurnaceTest) {
    renderer();
    Renderer furnace([](const std::string& path) {
        return path == "clouds/reference/surroundings.glsl"
                   ? "vec3 sky_light(vec3 from, vec3 direction) { return vec3(1.0); }\nvec3 air_light(vec3 from) { "
                     "return vec3(0.0); }"
                   : gl::read_embedded_shader(path);
    });
    const Scene scene = scene_with(
        "", {"atmosphere.enabled=false", "terrain.enabled=false", "fog.enabled=false", "moon.enabled=false",
             "sun.illuminance=0", "ground.albedo=[1,1,1]", "clouds.layers.0.coverage=0.6", "camera.pitch=40"});
    furnace.draw_reference(Shot::of(scene, 0, {16, 16}, DebugView::cloud_light), 8, 0);
    const Picture light = Picture::of(furnace.linear());
    furnace.draw_reference(Shot::of(scene, 0, {16, 16}, DebugView::cloud_transmittance), 8, 0);
    const Picture transmittance = Picture::of(furnace.linear());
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

/// Over the pixels that cloud at least half covers.
void expect_preset_matches(const std::string& preset, glm::ivec2 size, int samples) {
    const Scene scene = scene_with(preset);
    const Picture transmittance = render_final(scene, size, DebugView::cloud_transmittance, 16);
    const Picture marched = render_final(scene, size, DebugView::beauty, 16);
    const Picture traced = render_reference(scene, size, samples);
    glm::dvec3 sums(0);
    for (std::size_t i = 0; i < traced.pixels.size(); ++i) {
        const float truth = luminance(traced.pixels[i]);
        const float found = luminance(marched.pixels[i]);
        if (transmittance.pixels[i].r < 0.5F) sums += glm::dvec3(truth, found, std::abs(found - truth));
    }
    EXPECT_NEAR(sums.y / sums.x, 1, 0.1) << preset;
    EXPECT_LT(sums.z / sums.x, 0.2) << preset;
    fmt::print("{}: mean {:+.1f}%, mean absolute error {:.1f}%\n", preset, 100 * (sums.y / sums.x - 1),
               100 * sums.z / sums.x);
}

TEST(RealTimeLighting, MatchesTheTracerOnTheDefaultPreset) {
    expect_preset_matches("cumulus", {48, 27}, 192);
}

TEST(Accuracy, RealTimeMatchesTheTracerOnPresets) {
    for (const char* preset : {"cumulus", "backlit", "overcast", "sunset"})
        expect_preset_matches(preset, {160, 90}, 384);
}

}  // namespace
}  // namespace virga::test
