#include "tests/support/close_view.hpp"

#include <fmt/format.h>

#include <numeric>
#include <random>

#include "app/measures/picture_measures.hpp"
#include "render/scene/celestial.hpp"
#include "render/scene/orientation.hpp"

namespace virga::test {
namespace {

struct CloseKind {
    const char* name;
    int sky;  ///< A seed of judged_sky that gives its layer; or none, for a volume.
    glm::vec2 altitudes;
    glm::vec2 pitches;
    bool is_placed = false;  ///< Such a tower is young, and so dense.
};

constexpr int no_sky = -1;
// clang-format off
constexpr std::array<CloseKind, 8> close_kinds{{
    {"tower",              4,      {300, 1500},  {8, 14}},
    {"cumulus",            1,      {100, 600},   {12, 20}},
    {"deck from above",    7,      {4500, 6000}, {-45, -25}},
    {"volume",             no_sky, {400, 2500},  {0, 10}},
    {"tower from the air", 5,      {3000, 5500}, {-10, 0}},
    {"cumulus from above", 3,      {4500, 6000}, {-35, -20}},
    {"storm",              10,     {300, 4000},  {8, 14}},
    {"placed tower",       4,      {300, 2500},  {12, 18}, true},
}};
// clang-format on

struct Bearing {
    const char* name;
    glm::vec2 from_view;
};

constexpr std::array<Bearing, 3> bearings{{{"front", {125, 170}}, {"side", {65, 115}}, {"behind", {20, 55}}}};

constexpr int survey_side = 64;
constexpr float survey_fov = 40;

Picture cloud_distances(Renderer& framer, const Scene& scene) {
    Shot shot = Shot::of(scene, 0, glm::ivec2(survey_side), DebugView::cloud_depth);
    shot.attach(assets_of(scene));
    shot.scene.quality.light_cells = 24;
    shot.scene.quality.shadow_size = 128;
    framer.final_mode().draw(shot, 1);
    return Picture::of(framer.output().linear());
}

/// A camera that shows `width_m` of the cloud at one pixel of a survey, if cloud about as far fills most of that.
std::optional<Camera> zoomed_in(Camera camera, const Picture& distances, glm::ivec2 pixel, float width_m) {
    constexpr glm::vec2 ranges_m{4e3F, 25e3F};
    constexpr float least_cover = 0.6F;
    constexpr float same_cloud = 0.2F;
    const float range_m = distances.at(pixel.x, pixel.y).r;
    if (range_m < ranges_m.x || range_m > ranges_m.y) return std::nullopt;
    const float pixel_tan = 2 * std::tan(glm::radians(survey_fov / 2)) / survey_side;
    const int radius = static_cast<int>(width_m / (2 * range_m * pixel_tan));
    int alike = 0;
    for (int y = std::max(pixel.y - radius, 0); y <= std::min(pixel.y + radius, survey_side - 1); ++y) {
        for (int x = std::max(pixel.x - radius, 0); x <= std::min(pixel.x + radius, survey_side - 1); ++x)
            alike += std::abs(distances.at(x, y).r / range_m - 1) < same_cloud ? 1 : 0;
    }
    if (static_cast<float>(alike) < least_cover * static_cast<float>((2 * radius + 1) * (2 * radius + 1)))
        return std::nullopt;
    const SkyAngles aim = SkyAngles::of(basis_from(camera.heading, camera.pitch, 0) *
                                        glm::vec3((glm::vec2(pixel) + 0.5F - survey_side / 2.0F) * pixel_tan, -1));
    camera.heading = aim.azimuth;
    camera.pitch = aim.elevation;
    camera.fov = glm::degrees(2 * std::atan(width_m / (2 * range_m)));
    return camera;
}

double mean_product(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0) / static_cast<double>(a.size());
}

}  // namespace

JudgedSky close_view(Renderer& framer, int seed, int side) {
    constexpr int tries_per_survey = 40;
    std::mt19937 random(static_cast<unsigned>(seed));
    const auto within = [&](glm::vec2 range) {
        return std::lerp(range.x, range.y, static_cast<float>(random() % 1001) / 1000);
    };
    const CloseKind& kind = close_kinds.at(static_cast<std::size_t>(seed) % close_kinds.size());
    const Bearing& bearing = bearings.at(static_cast<std::size_t>(seed) % bearings.size());

    Scene scene = judged_sky(seed * sky_kind_count + std::max(kind.sky, 0)).scene;
    if (kind.sky == no_sky) {
        scene.clouds.layers.clear();
        scene.clouds.volumes = {{.file = "virga:hero.vdb",
                                 .position = {0, 1500, 0},
                                 .extinction = std::exp2(within({-3.5, -1.5})),
                                 .detail = within({0, 1})}};
    }
    std::optional<Camera> close;
    while (!close) {
        const float heading = within({0, 360});
        scene.camera = {.position = {within({-4e4, 4e4}), within(kind.altitudes), within({-4e4, 4e4})},
                        .heading = heading,
                        .pitch = within(kind.pitches),
                        .fov = survey_fov};
        if (kind.sky == no_sky)
            scene.camera.position = glm::vec3(0, scene.camera.position.y, 0) - 9e3F * direction_from(heading, 0);
        if (kind.is_placed) {
            const glm::vec3 place = scene.camera.position + within({9e3, 16e3}) * direction_from(heading, 0);
            scene.clouds.layers.front().coverage = 0.05F;
            scene.clouds.placed = {
                {.position = {place.x, 4500, place.z}, .size = {within({3500, 6000}), 6000, within({3500, 6000})}}};
        }
        const Picture distances = cloud_distances(framer, scene);
        for (int i = 0; i < tries_per_survey && !close; ++i) {
            const glm::vec2 place{within({0, survey_side - 1}), within({0, survey_side - 1})};
            close = zoomed_in(scene.camera, distances, place, within({10, 30}) * static_cast<float>(side));
        }
    }
    scene.camera = *close;
    scene.sun.elevation = std::round(within({15, 55}));
    scene.sun.azimuth = scene.camera.heading + within(bearing.from_view) * (random() % 2 == 0 ? 1.0F : -1.0F);
    return {fmt::format("{} | {} | {}", kind.name, bearing.name, scene.sun.elevation), scene};
}

JudgedSky preset_tower() {
    return {"tower", scene_with("towering", {"terrain.enabled=false", "fog.enabled=false",
                                             "camera={heading=189, pitch=15, fov=7}"})};
}

std::vector<double> relief_band(const Picture& picture) {
    Image<float> image(picture.size);
    for (int y = 0; y < picture.size.y; ++y) {
        for (int x = 0; x < picture.size.x; ++x) image.at(x, y) = luminance(picture.at(x, y));
    }
    return band_of(image, 2, 6);
}

Relief relief_of(const Picture& picture, const Picture& first_trace, const Picture& second_trace) {
    const std::vector<double> band = relief_band(picture);
    const std::vector<double> first = relief_band(first_trace);
    const std::vector<double> second = relief_band(second_trace);
    const double truth = std::sqrt(std::max(mean_product(first, second), 1e-12));
    const double own = std::sqrt(mean_product(band, band));
    return {truth, own / truth, (mean_product(band, first) + mean_product(band, second)) / (2 * own * truth)};
}

}  // namespace virga::test
