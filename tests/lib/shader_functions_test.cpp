// The pure functions of the shipped GLSL, against closed forms.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <glm/gtc/packing.hpp>
#include <numbers>
#include <set>

#include "render/frame/frame.hpp"
#include "render/frame/froxel_grid.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

using std::numbers::pi;

/// The integrals over the sphere of a phase function of `c`, and of c times it.
glm::dvec2 phase_moments(const std::string& phase) {
    constexpr int count = 4096;
    glm::dvec2 sum(0);
    const std::string statements =
        fmt::format("float c = cos(PI * u); return vec4(1.0, c, 0.0, 0.0) * sin(PI * u) * {};", phase);
    for (const glm::vec4 value : probe({"lib/phase.glsl"}, statements, count)) sum += glm::dvec2(value);
    return sum * 2.0 * pi * pi / double{count};
}

TEST(Phase, IntegratesToOneWithTheRightMeanCosine) {
    const std::vector<std::pair<std::string, double>> mean_cosines{
        {"ISOTROPIC_PHASE", 0},
        {"rayleigh_phase(c)", 0},
        {"henyey_greenstein_phase(c, 0.85)", 0.85},
        {"henyey_greenstein_phase(c, -0.4)", -0.4},
        {"dual_lobe_phase(c, 0.8, -0.3, 0.25)", 0.75 * 0.8 - 0.25 * 0.3},
        {"cornette_shanks_phase(c, 0.7)", 0.7 * 3 * (4 + 0.49) / (5 * (2 + 0.49))},  // Cornette and Shanks 1992
    };
    for (const char* phase : {"schlick_phase(c, 0.6)", "draine_phase(c, 0.5, 20.0)",
                              "mix(droplet_phase(c, 5.0), droplet_phase(c, 10.0), 0.5)"}) {
        EXPECT_NEAR(phase_moments(phase).x, 1, 2e-3) << phase;
        EXPECT_GT(phase_moments(phase).y, 0.4) << phase;
    }
    for (const auto& [phase, mean_cosine] : mean_cosines) {
        const glm::dvec2 moments = phase_moments(phase);
        EXPECT_NEAR(moments.x, 1, 1e-3) << phase;
        EXPECT_NEAR(moments.y, mean_cosine, 1e-3) << phase;
    }
}

glm::vec4 shell_span(float altitude, float mu) {
    return probe({"lib/planet.glsl"},
                 fmt::format("float h = {:e}, mu = {:e};"
                             "ShellSpan s = shell_span(h, mu, 1000.0, 3000.0, sphere_hit(h, mu, 0.0));"
                             "return vec4(s.start, s.end, s.gap_start, s.gap_end);",
                             altitude, mu))[0];
}

/// The textbook quadratic, in double precision.
double crossing(double altitude, double mu, double sphere, double sign) {
    const double r = planet_radius_m + altitude;
    return -r * mu + sign * std::sqrt(r * r * (mu * mu - 1) + std::pow(planet_radius_m + sphere, 2));
}

void expect_distance(float found, double expected) {
    EXPECT_NEAR(found, expected, 0.01 + 2e-5 * expected);
}

TEST(Shell, FromBelow) {
    for (const float mu : {1.0F, 0.3F, 0.0F, -0.001F}) {
        const glm::vec4 span = shell_span(200, mu);
        expect_distance(span.x, crossing(200, mu, 1000, 1));
        expect_distance(span.y, crossing(200, mu, 3000, 1));
    }
    const glm::vec4 into_the_ground = shell_span(200, -0.5F);
    EXPECT_GE(into_the_ground.x, into_the_ground.y);
}

TEST(Shell, FromInside) {
    EXPECT_EQ(shell_span(2000, 0.5F).x, 0);
    expect_distance(shell_span(2000, 0.5F).y, crossing(2000, 0.5, 3000, 1));
    expect_distance(shell_span(2000, -0.5F).y, crossing(2000, -0.5, 1000, -1));
    expect_distance(shell_span(2999.75F, 1).y, 0.25);
}

TEST(Shell, FromAbove) {
    const glm::vec4 down = shell_span(50000, -0.6F);
    expect_distance(down.x, crossing(50000, -0.6F, 3000, -1));
    expect_distance(down.y, crossing(50000, -0.6F, 1000, -1));
    for (const float mu : {0.5F, -0.01F}) EXPECT_GE(shell_span(50000, mu).x, shell_span(50000, mu).y);
}

TEST(Shell, ARayLeavesThroughTheBaseAndReturns) {
    constexpr float mu = -0.022F;
    const glm::vec4 span = shell_span(2000, mu);
    expect_distance(span.z, crossing(2000, mu, 1000, -1));
    expect_distance(span.w, crossing(2000, mu, 1000, 1));
    expect_distance(span.y, crossing(2000, mu, 3000, 1));
}

TEST(Noise, Tiles) {
    const std::string statements =
        "vec3 p = hash3(ivec3(i, 1, 2));"
        "vec3 q = p + floor(hash3(ivec3(i, 3, 4)) * 3.0) - 1.0;"
        "return vec4(perlin(p, 7.0, 1) - perlin(q, 7.0, 1), worley_squared(p, 9.0, 2, 0.4) - worley_squared(q, 9.0, 2, "
        "0.4),"
        "            length(curl(p, 5.0, 3) - curl(q, 5.0, 3)), worley(p.xy, 11.0, 4).second - worley(q.xy, 11.0, "
        "4).second);";
    for (const glm::vec4 difference : probe({"lib/noise.glsl"}, statements, 512))
        EXPECT_LT(glm::length(difference), 1e-3F);
}

TEST(Noise, BakedTexturesHaveNoSeam) {
    render_final(scene_with("cumulus"), {8, 8});
    int checked = 0;
    for (const auto& texture : renderer().runner().resources().textures()) {
        if (texture->size.z == 1 || !texture->spec.label.ends_with("noise")) continue;
        const int n = texture->size.x;
        std::vector<glm::u8vec4> texels(texture->bytes / 4);
        glGetTextureImage(texture->handle.id(), 0, GL_RGBA, GL_UNSIGNED_BYTE, static_cast<GLsizei>(texture->bytes),
                          texels.data());
        for (const glm::ivec3 stride : {glm::ivec3(1, n, n * n), glm::ivec3(n, 1, n * n), glm::ivec3(n * n, 1, n)}) {
            const auto roughness = [&](int from, int to) {
                double sum = 0;
                for (int i = 0; i < n * n; ++i) {
                    const auto at = [&](int plane) {
                        return glm::vec4(*(texels.begin() + (plane * stride.x + i % n * stride.y + i / n * stride.z)));
                    };
                    sum += glm::distance(at(from), at(to));
                }
                return sum;
            };
            EXPECT_GT(roughness(0, n / 2), 2 * roughness(0, 1)) << texture->spec.label;
            EXPECT_LT(roughness(n - 1, 0), 1.3 * roughness(0, 1)) << texture->spec.label;
        }
        ++checked;
    }
    EXPECT_EQ(checked, 2);
}

TEST(Bayer, AnySixteenFramesCoverEachPixelOnce) {
    for (int start = 0; start < 24; ++start) {
        std::set<int> seen;
        for (int i = start; i < start + 16; ++i) seen.insert(bayer_offset(i).x + 4 * bayer_offset(i).y);
        EXPECT_EQ(seen.size(), 16U);
        EXPECT_EQ(*seen.begin(), 0);
        EXPECT_EQ(*seen.rbegin(), 15);
    }
}

TEST(Slices, MappingInvertsAndGrows) {
    for (const float uniformity : {0.0F, 0.5F, 1.0F}) {
        Fog fog;
        fog.slice_uniformity = uniformity;
        float nearer = 0;
        for (const glm::vec4 value :
             probe({"frame/froxel_grid.glsl"},
                   "float t = depth_to_distance(u); return vec4(u, t, distance_to_depth(t), 0.0);", 256,
                   {gl::block(FroxelUniforms{Slicing::of(fog, 0), glm::vec3(1)})})) {
            EXPECT_NEAR(value.z, value.x, 2e-4F);
            EXPECT_GT(value.y, std::exchange(nearer, value.y));
        }
        EXPECT_GT(nearer, 200e3F);
    }
}

TEST(Transport, StepSizeDoesNotChangeBrightness) {
    const std::string statements =
        "Gathered ray = NOTHING_GATHERED; int steps = 1 + 40 * i;"
        "for (int s = 0; s < steps; ++s) gather_step(ray, vec3(2.0), 1.5 / float(steps));"
        "return vec4(ray.light, ray.transmittance);";
    for (const glm::vec4 ray : probe({"lib/transport.glsl"}, statements, 16)) {
        EXPECT_NEAR(ray.a, std::exp(-1.5), 1e-4);
        EXPECT_NEAR(ray.r, 2 * (1 - std::exp(-1.5)), 2e-4);
    }
}

TEST(ToneMap, KeepsGreyNeutralSkyBlueAndOrderOfBrightness) {
    float darker = -1;
    for (const glm::vec4 grey :
         probe({"post/tone_map.glsl"}, "return vec4(tone_map(vec3(exp2(16.0 * u - 10.0)), 1.0), 0.0);", 64)) {
        EXPECT_NEAR(grey.r, grey.b, 1e-5F);
        EXPECT_GT(grey.g, std::exchange(darker, grey.g));
    }
    EXPECT_NEAR(darker, 1, 0.01F);
    const glm::vec4 sky = probe({"post/tone_map.glsl"}, "return vec4(tone_map(vec3(0.1, 0.2, 0.45), 1.0), 0.0);")[0];
    EXPECT_NEAR((sky.g - sky.r) / (sky.b - sky.r), 0.1 / 0.35, 0.05);
}

TEST(Rounding, GivesTheNearestHalfFloat) {
    for (const glm::vec4 value :
         probe({"lib/rounding.glsl"},
               "float x = exp(20.0 * u - 9.0); return vec4(x, nearest_half(vec4(x, -x, 0, 0)).xyz);", 500)) {
        EXPECT_EQ(glm::unpackHalf1x16(glm::packHalf1x16(value.x)), value.y);
        EXPECT_EQ(value.z, -value.y);
        EXPECT_EQ(value.w, 0);
    }
}

}  // namespace
}  // namespace virga::test
