// The path tracer against published radiances, and the real-time lighting against both.
// The Accuracy tests are too slow for CI; docs/accuracy.md gives their command and their figures.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/slabs.hpp"

namespace virga::test {
namespace {

Picture render_reference(const Scene& scene, glm::ivec2 size, int samples, int seed = 0, DebugView view = DebugView::beauty) {
    renderer().draw_reference(Shot::of(scene, 0, size, view), samples, seed);
    return Picture::of(renderer().linear(), shows_light(view) ? renderer().unit_cd_m2() : 1);
}

void expect_tracer_matches(const SlabCase& slab, int samples) {
    fmt::print("g {} depth {:2} mu0 {:4}:", slab.g, slab.optical_depth, slab.mu0);
    for (std::size_t view = 0; view < 4; ++view) {
        const double ratio = slab.ratio(render_reference(slab.scene(view), {16, 16}, samples), view);
        EXPECT_NEAR(ratio, 1, 0.03) << "view " << view;
        fmt::print(" {:+5.1f}%", 100 * (ratio - 1));
    }
    fmt::print("\n");
}

TEST(PathTracer, MatchesPublishedSlabs) {
    expect_tracer_matches(slab_cases[1], 256);
    expect_tracer_matches(slab_cases[2], 256);
}

TEST(Accuracy, PathTracerMatchesEverySlab) {
    for (const SlabCase& slab : slab_cases) expect_tracer_matches(slab, 1024);
}

TEST(PathTracer, RepeatsForASeed) {
    const Scene scene = slab_cases[1].scene(0);
    const Picture first = render_reference(scene, {8, 8}, 4, 7);
    EXPECT_NE(render_reference(scene, {8, 8}, 4, 8).pixels, first.pixels);
    EXPECT_EQ(render_reference(scene, {8, 8}, 4, 7).pixels, first.pixels);
}

TEST(RealTimeLighting, MatchesThickSlabs) {
    for (const SlabCase& slab : slab_cases) {
        if (slab.optical_depth < 4) continue;
        fmt::print("g {} depth {:2} mu0 {:4}:", slab.g, slab.optical_depth, slab.mu0);
        for (std::size_t view = 0; view < 4; ++view) {
            const double ratio = slab.ratio(render_final(slab.scene(view), {8, 8}, DebugView::beauty, 2), view);
            EXPECT_NEAR(ratio, 1, view % 2 == 0 ? 0.15 : 0.25) << "view " << view;
            fmt::print(" {:+5.1f}%", 100 * (ratio - 1));
        }
        fmt::print("\n");
    }
}

}  // namespace
}  // namespace virga::test
