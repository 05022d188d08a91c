#include "render/scene/animation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/base/camera_path.hpp"
#include "render/base/input_error.hpp"
#include "render/scene/model_rig.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// A lifetime keyed up from 0 passes through every shorter one.
constexpr float shortest_lifetime_s = 1;

template <class T>
T interpolate(const std::vector<Track::Key>& keys, double time, Interpolation usual) {
    const auto way_from = [&](std::size_t i) { return keys[i].interpolation.value_or(usual); };
    const auto value = [&](std::size_t i) { return std::get<T>(keys[i].value); };
    const auto next =
        static_cast<std::size_t>(std::ranges::upper_bound(keys, time, {}, &Track::Key::time) - keys.begin());
    if (next == 0) return value(0);
    const std::size_t last = next - 1;
    if (next == keys.size() || way_from(last) == Interpolation::hold) return value(last);

    const double span = keys[next].time - keys[last].time;
    const auto t = static_cast<float>((time - keys[last].time) / span);
    if (way_from(last) == Interpolation::linear) return glm::mix(value(last), value(next), t);

    // A cubic Hermite curve. At a key it takes the slope of a straight stretch beyond, and rests beside any other but a
    // smooth one.
    const auto tangent = [&](std::size_t i) {
        if (i == 0 || i + 1 == keys.size() || way_from(last) == Interpolation::ease) return T(0);
        const Interpolation beyond = way_from(i == last ? i - 1 : i);
        if (beyond == Interpolation::ease || beyond == Interpolation::hold) return T(0);
        const std::size_t from = beyond == Interpolation::linear && i == next ? i : i - 1;
        const std::size_t to = beyond == Interpolation::linear && i == last ? i : i + 1;
        return (value(to) - value(from)) * static_cast<float>(span / (keys[to].time - keys[from].time));
    };
    return glm::mix(value(last), value(next), t * t * (3 - 2 * t)) +
           t * (1 - t) * (tangent(last) * (1 - t) - tangent(next) * t);
}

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

Camera camera_from_file(const CameraFile& file, double time) {
    const CameraPath::Pose pose = file.path->at(time);
    const glm::vec3 angles = angles_of(pose.basis);
    return {glm::vec3(pose.position) + file.origin, glm::mod(angles.x, 360.0F), angles.y, angles.z, pose.fov};
}

void apply_tracks(Scene& scene, const std::vector<Track>& tracks, double time) {
    for (const Track& track : tracks) {
        const Slot slot = find_slot(scene, track.key);
        slot.set(scene, track_value(track, slot.parameter->info, time, scene.interpolation));
    }
}

}  // namespace

Value track_value(const Track& track, const ParameterInfo& info, double time, Interpolation usual) {
    const auto within_range = [&](auto value) -> Value { return glm::clamp(value, info.min, info.max); };
    const Value& first = track.keys.front().value;
    if (std::holds_alternative<float>(first)) return within_range(interpolate<float>(track.keys, time, usual));
    if (std::holds_alternative<glm::vec2>(first)) return within_range(interpolate<glm::vec2>(track.keys, time, usual));
    return within_range(interpolate<glm::vec3>(track.keys, time, usual));
}

bool affects_drift(std::string_view key) {
    return key.find("wind") != std::string::npos || key.ends_with("lifetime") || key == "clouds.evolution" ||
           key == "loop";
}

void add_keyframe(Scene& scene, std::string_view key, double time, const Value& value,
                  std::optional<Interpolation> interpolation) {
    const Slot slot = find_slot(scene, key);
    const Value checked = slot.checked(value);
    if (!can_be_keyed(*slot.parameter)) {
        throw InputError(
            fmt::format("{} cannot be keyed: only the sky's numbers, vectors and colours change smoothly", key));
    }
    auto track = std::ranges::find(scene.tracks, key, &Track::key);
    if (track == scene.tracks.end()) track = scene.tracks.insert(track, {std::string(key), {}});
    const auto place = std::ranges::lower_bound(track->keys, time, {}, &Track::Key::time);
    if (place != track->keys.end() && place->time == time) {
        place->value = checked;
        if (interpolation) place->interpolation = interpolation;
    } else {
        track->keys.insert(place, {time, checked, interpolation});
    }
}

Value short_way_round(const Scene& scene, std::string_view key, double time, const Value& value) {
    const Slot slot = find_slot(scene, key);
    const float period = slot.parameter->info.period;
    const auto track = std::ranges::find(scene.tracks, key, &Track::key);
    if (period == 0 || track == scene.tracks.end()) return value;
    auto neighbour = std::ranges::lower_bound(track->keys, time, {}, &Track::Key::time);
    neighbour = neighbour != track->keys.begin() ? neighbour - 1
                                                 : std::ranges::upper_bound(track->keys, time, {}, &Track::Key::time);
    if (neighbour == track->keys.end()) return value;
    // Hours run forward, unless they go only a little back.
    const float forward =
        slot.parameter->info.unit == "h" ? std::copysign(period / 4, static_cast<float>(time - neighbour->time)) : 0;
    const auto nearest = [&]<class T>(T given) -> Value {
        return given + period * glm::round((std::get<T>(neighbour->value) + forward - given) / period);
    };
    const Value checked = slot.checked(value);
    return std::holds_alternative<float>(checked) ? nearest(std::get<float>(checked))
                                                  : nearest(std::get<glm::vec3>(checked));
}

double animation_end(const Scene& scene) {
    double end = scene.camera_file.path ? scene.camera_file.path->end_time() : 0;
    for (const Track& track : scene.tracks) end = std::max(end, track.keys.back().time);
    for (const Model& model : scene.models) end = std::max(end, playing_time(model));
    for (const Strike& strike : scene.lightning.strikes) end = std::max(end, double{strike.time});
    return end;
}

void remove_keyframe(Scene& scene, std::string_view key, double time) {
    for (Track& track : scene.tracks) {
        if (track.key == key) std::erase_if(track.keys, [&](const Track::Key& other) { return other.time == time; });
    }
    std::erase_if(scene.tracks, [](const Track& track) { return track.keys.empty(); });
}

bool can_be_keyed(const Parameter& parameter) {
    const Value& value = parameter.default_value;
    return !parameter.section.empty() && parameter.section != "output" &&
           (std::holds_alternative<float>(value) || std::holds_alternative<glm::vec2>(value) ||
            std::holds_alternative<glm::vec3>(value));
}

Scene scene_at(const Scene& scene, double time) {
    Scene result = scene;
    result.tracks.clear();
    apply_tracks(result, scene.tracks, time);
    if (result.camera_file.path) result.camera = camera_from_file(result.camera_file, time);
    return result;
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

std::vector<std::string> loop_breakers(const Scene& scene) {
    std::vector<std::string> breakers;
    if (scene.loop == 0) return breakers;
    for (const Track& track : scene.tracks) {
        if (track.keys.front().value != track.keys.back().value) breakers.push_back("the keyframes of " + track.key);
    }
    if (scene.camera_file.path && scene.camera_file.path->end_time() > 0) breakers.emplace_back("the camera's file");
    if (std::ranges::any_of(scene.clouds.volumes, &CloudVolume::is_sequence))
        breakers.emplace_back("a sequence of volumes");
    const auto is_cut_off = [&](const Model& model) {
        constexpr double unseen_s = 0.01;
        const double seconds = playing_time(model);
        return seconds > 0 &&
               (model.playback == Playback::once || std::abs(std::remainder(scene.loop, seconds)) > unseen_s);
    };
    if (std::ranges::any_of(scene.models, is_cut_off)) breakers.emplace_back("a model's animation");
    return breakers;
}

Drift drift_at(const Scene& scene, double time) {
    Scene wind = scene;
    std::vector<Track> tracks = std::move(wind.tracks);
    std::erase_if(tracks, [](const Track& track) { return !affects_drift(track.key); });

    // The wind is steady outside its keys. Between two, a fixed grid of midpoints keeps the sum continuous in time.
    constexpr int steps_between_keys = 16;
    std::vector<double> key_times{0};
    for (const Track& track : tracks) {
        for (const Track::Key& key : track.keys) key_times.push_back(key.time);
    }
    std::ranges::sort(key_times);

    Drift drift;
    const auto advance_to = [&](double end) {
        apply_tracks(wind, tracks, (drift.time + end) / 2);
        drift.advance(wind, end - drift.time);
    };
    advance_to(0);
    for (std::size_t i = 1; i < key_times.size() && key_times[i - 1] < time; ++i) {
        for (int step = 1; step <= steps_between_keys; ++step) {
            advance_to(std::min(time, std::lerp(key_times[i - 1], key_times[i], step / double{steps_between_keys})));
        }
    }
    advance_to(time);
    drift.time = time;
    return drift;
}

Scene scene_starting_at(Scene scene, const Drift& drift) {
    scene.time = static_cast<float>(drift.time);
    const Drift replayed = drift_at(scene, scene.time);
    for (std::size_t i = 0; i < scene.clouds.layers.size(); ++i) {
        constexpr double negligible_m = 0.01;
        constexpr float farthest_m = 1e6F;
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
