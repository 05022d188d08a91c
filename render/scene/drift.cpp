#include "render/scene/drift.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <set>

#include "render/scene/animation.hpp"
#include "render/scene/orientation.hpp"
#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

/// A lifetime keyed up from 0 passes through every shorter one.
constexpr float shortest_lifetime_s = 1;

void carry(Drift& drift, const Scene& scene, double seconds) {
    const double distance = scene.wind.speed * seconds;
    drift.surface_m += downwind(scene.wind.direction) * distance;
    drift.evolution_m += scene.clouds.evolution * distance;
    for (std::size_t i = 0; i < scene.clouds.layers.size(); ++i) {
        const CloudLayer& layer = scene.clouds.layers[i];
        drift.layers_m.at(i) += downwind(scene.wind.direction + layer.wind_turn) * (layer.wind_scale * distance);
        if (layer.lifetime > 0) drift.lives.at(i) += seconds / std::max(layer.lifetime, shortest_lifetime_s);
    }
}

Scene wind_of(const Scene& scene) {
    Scene wind;
    wind.interpolation = scene.interpolation;
    wind.loop = scene.loop;
    wind.wind = scene.wind;
    wind.clouds.evolution = scene.clouds.evolution;
    wind.clouds.layers.clear();
    for (const CloudLayer& layer : scene.clouds.layers)
        wind.clouds.layers.push_back(
            {.lifetime = layer.lifetime, .wind_scale = layer.wind_scale, .wind_turn = layer.wind_turn});
    std::ranges::copy_if(scene.tracks, std::back_inserter(wind.tracks), affects_drift, &Track::key);
    return wind;
}

}  // namespace

bool affects_drift(std::string_view key) {
    const bool is_layers_life = key.starts_with("clouds.layers") && key.ends_with("lifetime");
    return key.find("wind") != std::string::npos || is_layers_life || key == "clouds.evolution" || key == "loop";
}

double Drift::shape_direction(const Scene& scene, std::size_t layer) const {
    const CloudLayer& own = scene.clouds.layers.at(layer);
    return first_directions.at(layer).value_or(scene.wind.direction + own.wind_turn) + own.shape_turn;
}

void Drift::advance(const Scene& scene, double seconds) {
    time += seconds;
    if (scene.loop == 0) carry(*this, scene, seconds);
    for (std::size_t i = 0; i < first_directions.size(); ++i) {
        std::optional<double>& first = first_directions.at(i);
        if (i >= scene.clouds.layers.size()) first.reset();
        if (i < scene.clouds.layers.size() && !first) first = scene.wind.direction + scene.clouds.layers[i].wind_turn;
    }
}

Drift Drift::lap(const Scene& scene) {
    Drift lap;
    carry(lap, scene, scene.loop);
    return lap;
}

double share_of_loop(const Scene& scene, double time) {
    return scene.loop > 0 ? glm::fract(time / scene.loop) : 0;
}

double period_in_loop(const Scene& scene, double usual_s) {
    return scene.loop > 0 ? scene.loop / std::max(std::round(scene.loop / usual_s), 1.0) : usual_s;
}

DriftTable::DriftTable(const Scene& scene) : wind_(wind_of(scene)) {
    std::set<double> times{0};
    for (const Track& track : wind_.tracks) {
        keyed_.push_back(find_slot(wind_, track.key));
        for (const Track::Key& key : track.keys) times.insert(key.time);
    }
    Scene wind = wind_.without_keys();
    Drift drift;
    for (const double time : times) {
        advance(drift, time, time, wind);
        at_keys_.push_back(drift);
    }
}

void DriftTable::advance(Drift& drift, double time, std::optional<double> next_key, Scene& wind) const {
    // The wind is steady outside its keys. Between two, a fixed grid of midpoints keeps the sum continuous in time.
    constexpr int steps_between_keys = 16;
    const double start = drift.time;
    for (int step = 1; step <= (next_key ? steps_between_keys : 1); ++step) {
        const double end =
            std::min(time, next_key ? std::lerp(start, *next_key, step / double{steps_between_keys}) : time);
        for (std::size_t i = 0; i < keyed_.size(); ++i) {
            const Parameter& parameter = *keyed_[i].parameter;
            parameter.write(wind, keyed_[i].item,
                            track_value(wind_.tracks[i], parameter.info, (drift.time + end) / 2, wind.interpolation));
        }
        drift.advance(wind, end - drift.time);
    }
    drift.time = time;
}

Drift DriftTable::at(double time) const {
    const auto next = std::ranges::upper_bound(at_keys_, time, {}, &Drift::time);
    const bool is_between_keys = next != at_keys_.begin() && next != at_keys_.end();
    Drift drift = next == at_keys_.begin() ? *next : *std::prev(next);
    Scene wind = wind_.without_keys();
    advance(drift, time, is_between_keys ? std::optional(next->time) : std::nullopt, wind);
    return drift;
}

bool DriftTable::suits(const Scene& scene) const {
    const Scene wind = wind_of(scene);
    return wind.tracks == wind_.tracks && same_values(wind, wind_);
}

Scene scene_starting_at(Scene scene, const Drift& drift, const DriftTable& table) {
    scene.time = static_cast<float>(drift.time);
    const Drift replayed = table.at(scene.time);
    constexpr double negligible_m = 0.01;
    constexpr float farthest_m = 1e6F;
    for (PlacedCloud& placed : scene.clouds.placed) {
        const glm::dvec3 missed = carried_m(placed, scene, drift) - carried_m(placed, scene, replayed);
        if (glm::length(missed) > negligible_m)
            placed.position = glm::clamp(placed.position + glm::vec3(missed), -farthest_m, farthest_m);
    }
    for (std::size_t i = 0; i < scene.clouds.layers.size(); ++i) {
        const glm::dvec2 missed = drift.layers_m.at(i) - replayed.layers_m.at(i);
        glm::vec2& offset = scene.clouds.layers[i].offset;
        if (glm::length(missed) > negligible_m)
            offset = glm::clamp(offset + glm::vec2(missed), -farthest_m, farthest_m);

        constexpr double negligible_lives = 1e-5;
        constexpr float oldest = 1e6F;
        const double unlived = drift.lives.at(i) - replayed.lives.at(i);
        float& age = scene.clouds.layers[i].age;
        if (std::abs(unlived) > negligible_lives) age = std::clamp(age + static_cast<float>(unlived), -oldest, oldest);

        const double turned = drift.shape_direction(scene, i) - replayed.shape_direction(scene, i);
        float& shape_turn = scene.clouds.layers[i].shape_turn;
        if (drift.first_directions.at(i) && turned != 0)
            shape_turn = static_cast<float>(std::remainder(shape_turn + turned, 360));
    }
    return scene;
}

}  // namespace virga
