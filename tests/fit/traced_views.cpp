#include "tests/fit/traced_views.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cstring>

#include "tests/support/fog_scenes.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 fog_size{32, 18};

}  // namespace

Picture TracedView::truth() const {
    Picture mean = traces.front();
    std::ranges::transform(mean.pixels, traces.back().pixels, mean.pixels.begin(),
                           [](glm::vec4 a, glm::vec4 b) { return (a + b) / 2.0F; });
    return mean;
}

std::vector<TracedView> TracedViews::skies(int first_seed, int count, int paths) {
    constexpr double least_cover = 0.1;
    std::vector<TracedView> views;
    for (int seed = first_seed; std::ssize(views) < count; ++seed) {
        const JudgedSky sky = judged_sky(seed);
        const Picture glimpse = trace_sky(*tracer_, sky.scene, {16, 9}, 1);
        if (sky_error(glimpse, glimpse).cover >= least_cover)
            views.push_back({sky, {traced(sky, judged_size, paths, 0)}});
    }
    return views;
}

std::vector<TracedView> TracedViews::presets(int paths) {
    std::vector<TracedView> views;
    for (const char* name : judged_presets) {
        const JudgedSky sky = judged_preset(name);
        views.push_back({sky, {traced(sky, judged_size, paths, 0)}});
    }
    constexpr glm::ivec2 tower_size{96};
    const JudgedSky tower = preset_tower();
    views.push_back({tower, {traced(tower, tower_size, paths, 1), traced(tower, tower_size, paths, 2)}});
    return views;
}

std::vector<TracedView> TracedViews::close_views(int first_seed, int count, int side, int paths) {
    std::vector<TracedView> views;
    for (int seed = first_seed; seed < first_seed + count; ++seed) {
        const JudgedSky sky = close_view(*tracer_, seed, side);
        views.push_back({sky, {traced(sky, glm::ivec2(side), paths, 1), traced(sky, glm::ivec2(side), paths, 2)}});
    }
    return views;
}

std::vector<TracedView> TracedViews::fog_banks(int count, int paths) {
    constexpr float banks_across = 3;
    std::vector<TracedView> views;
    for (int number = 1; std::ssize(views) < count; number += fog_kinds) {
        JudgedSky sea{.name = "banks of fog", .scene = scattered_fog_case(number).scene};
        Fog& fog = sea.scene.fog;
        Camera& camera = sea.scene.camera;
        fog.noise = std::max(fog.noise, 0.6F - fog.noise);
        sea.scene.sun.elevation /= 2;
        camera.position.y = fog.max_height + banks_across * fog.noise_size;
        camera.fov = 12;
        fog.range = 3 * camera.position.y;
        views.push_back({sea, {traced(sea, fog_size, paths, 0, trace_fog)}});
    }
    return views;
}

std::vector<TracedView> TracedViews::fogs(int first, int count, int paths) {
    std::vector<TracedView> views;
    for (int number = first; number < first + count; ++number) {
        const FogCase fog = scattered_fog_case(number);
        const JudgedSky named{.name = fog.kind, .scene = fog.scene};
        views.push_back({named, {traced(named, fog_size, paths, 0, trace_fog)}});
    }
    return views;
}

Picture TracedViews::traced(const JudgedSky& sky, glm::ivec2 size, int paths, int seed, Trace trace) {
    // Any change to the media or to the tracer alters a glimpse.
    const Picture glimpse = trace(*tracer_, sky.scene, {8, 8}, 1, 0);
    const gl::Signature key =
        gl::Signature{}.add(size, paths, seed).add_bytes(std::as_bytes(std::span(glimpse.pixels)));
    Picture truth{size, std::vector<glm::vec4>(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y))};
    const std::size_t bytes = std::span(truth.pixels).size_bytes();
    if (const std::optional<std::string> kept = cache_->load(key); kept && kept->size() == bytes) {
        std::memcpy(truth.pixels.data(), kept->data(), bytes);
        return truth;
    }
    const auto start = std::chrono::steady_clock::now();
    truth = trace(*tracer_, sky.scene, size, paths, seed);
    cache_->store(key, std::string(reinterpret_cast<const char*>(truth.pixels.data()), bytes));
    fmt::print(stderr, "traced {} in {:.0f} s\n", sky.name,
               std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    return truth;
}

}  // namespace virga::test
