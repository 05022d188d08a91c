#include "tests/support/judged_sky.hpp"

#include <fmt/format.h>

#include <random>

#include "render/scene/orientation.hpp"

namespace virga::test {
namespace {

using Range = glm::vec2;

struct SkyKind {
    const char* name;
    CloudType type;
    Range coverage;
    Range base;
    Range thickness;
    Range extinction;
    /// 0 to look up from the ground; otherwise the camera's height in the layer, in thicknesses.
    float flight = 0;
    float precipitation = 0;
    bool under_altocumulus = false;
};

// clang-format off
constexpr std::array<SkyKind, sky_kind_count> sky_kinds{{
    {"sparse cumulus",       cloud_type("cumulus"),       {0.12, 0.25}, {900, 2000},  {900, 2000},   {0.04, 0.1}},
    {"cumulus",              cloud_type("cumulus"),       {0.25, 0.45}, {900, 2000},  {1400, 2200},  {0.06, 0.1}},
    {"broken cumulus",       cloud_type("cumulus"),       {0.5, 0.75},  {1200, 2000}, {1400, 2200},  {0.06, 0.1}},
    {"cumulus from above",   cloud_type("cumulus"),       {0.25, 0.6},  {900, 2000},  {1400, 2200},  {0.05, 0.1}, 1.5F},
    {"congestus",            cloud_type("congestus"),     {0.15, 0.35}, {1200, 2000}, {4000, 6000},  {0.06, 0.1}},
    {"congestus from above", cloud_type("congestus"),     {0.15, 0.35}, {1200, 2000}, {4000, 6000},  {0.06, 0.1}, 0.9F},
    {"stratocumulus",        cloud_type("stratocumulus"), {0.55, 0.85}, {1000, 2200}, {500, 900},    {0.03, 0.07}},
    {"stratocumulus from above", cloud_type("stratocumulus"), {0.6, 1}, {1000, 2200}, {500, 900},    {0.03, 0.07}, 3},
    {"overcast",             cloud_type("stratocumulus"), {0.95, 1},    {900, 1600},  {500, 1000},   {0.025, 0.06}},
    {"altocumulus",          cloud_type("altocumulus"),   {0.4, 0.75},  {3200, 5500}, {220, 400},    {0.01, 0.03}},
    {"storm",                cloud_type("cumulonimbus"),  {0.15, 0.45}, {1400, 2200}, {8500, 10500}, {0.06, 0.09}, 0, 0.9F},
    {"two layers",           cloud_type("cumulus"),       {0.2, 0.4},   {900, 1600},  {1200, 1800},  {0.06, 0.1}, 0, 0, true},
}};
// clang-format on

}  // namespace

JudgedSky judged_sky(int seed) {
    // The standard fixes this generator's numbers, but not those of its distributions.
    std::mt19937 random(static_cast<unsigned>(seed));
    const auto within = [&](Range range) {
        return std::lerp(range.x, range.y, static_cast<float>(random() % 1001) / 1000);
    };
    const SkyKind& kind = sky_kinds.at(static_cast<std::size_t>(seed) % sky_kinds.size());

    Scene scene;
    scene.terrain.enabled = scene.fog.enabled = scene.sun.disc = false;
    CloudLayer& layer = scene.clouds.layers.front();
    layer.type = kind.type;
    layer.seed = seed;
    layer.coverage = within(kind.coverage);
    layer.base = within(kind.base);
    layer.thickness = within(kind.thickness);
    layer.extinction = within(kind.extinction);
    layer.wisps = within({0.3, 0.6});
    layer.clustering = within({0.2, 0.5});
    layer.precipitation = kind.precipitation;
    layer.rain_reach = within({0.6, 1.6});

    const bool flies = kind.flight > 0;
    scene.camera.position.y = flies ? layer.base + kind.flight * layer.thickness : within({50, 450});
    scene.camera.pitch = within(flies ? Range(-30, -10) : Range(14, 28));
    scene.camera.heading = within({0, 360});
    // Low suns are the hard ones, so there are more of them.
    scene.sun.elevation = std::round(5 + 75 * std::pow(within({0, 1}), 1.5F));
    const float bearing = std::round(within({0, 180}));
    scene.sun.azimuth = scene.camera.heading + bearing;
    if (kind.under_altocumulus) {
        scene.clouds.layers.push_back({.type = cloud_type("altocumulus"),
                                       .coverage = within({0.3, 0.6}),
                                       .base = 5000,
                                       .thickness = 300,
                                       .extinction = 0.02F,
                                       .seed = seed});
    }
    return {fmt::format("{} | {:.2f} | {} | {}", kind.name, scene.clouds.layers.front().coverage, scene.sun.elevation,
                        bearing),
            scene};
}

JudgedSky judged_preset(const char* name) {
    return {name, scene_with(name, {"sun.disc=false"})};
}

Picture trace_sky(Renderer& tracer, const Scene& scene, glm::ivec2 size, int paths, int seed) {
    Shot shot = Shot::of(scene, 0, size);
    shot.attach(assets_of(scene));
    tracer.reference_mode().draw(shot, paths, seed);
    Picture traced = Picture::of(tracer.output().linear(), tracer.output().pre_exposure_cd_m2());
    shot.view = DebugView::cloud_transmittance;
    shot.comparison = Comparison::reference_only;
    tracer.final_mode().draw(shot, 1);
    const Picture transmittance = Picture::of(tracer.output().linear());
    for (std::size_t i = 0; i < traced.pixels.size(); ++i)
        traced.pixels[i].a = transmittance.pixels[i].r < 0.5F ? 1 : 0;
    return traced;
}

std::vector<glm::dvec4> block_sums(const Picture& picture, const Picture& traced, int block) {
    const glm::ivec2 blocks = divide_up(traced.size, block);
    std::vector<glm::dvec4> sums(static_cast<std::size_t>(blocks.x) * static_cast<std::size_t>(blocks.y),
                                 glm::dvec4(0));
    for (std::size_t i = 0; i < traced.pixels.size(); ++i) {
        const glm::ivec2 at =
            glm::ivec2(static_cast<int>(i) % traced.size.x, static_cast<int>(i) / traced.size.x) / block;
        const int index = at.y * blocks.x + at.x;
        sums[static_cast<std::size_t>(index)] += glm::vec4(glm::vec3(picture.pixels.at(i)), 1) * traced.pixels[i].a;
    }
    return sums;
}

SkyError sky_error(const Picture& marched, const Picture& traced) {
    const std::vector<glm::dvec4> found = block_sums(marched, traced, 8);
    const std::vector<glm::dvec4> truth = block_sums(traced, traced, 8);
    SkyError error;
    double total = 1e-30;
    for (std::size_t i = 0; i < truth.size(); ++i) {
        const double difference = luminance(found[i] - truth[i]);
        error.mean += difference;
        error.blocks += std::abs(difference);
        error.cover += truth[i].a;
        total += luminance(truth[i]);
    }
    return {error.mean / total, error.blocks / total, error.cover / static_cast<double>(traced.pixels.size())};
}

}  // namespace virga::test
