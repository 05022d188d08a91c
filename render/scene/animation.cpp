#include "render/scene/animation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/base/input_error.hpp"

namespace virga {
namespace {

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

}  // namespace

Value track_value(const Track& track, const ParameterInfo& info, double time, Interpolation usual) {
    const auto within_range = [&](auto value) -> Value { return glm::clamp(value, info.min, info.max); };
    const Value& first = track.keys.front().value;
    if (std::holds_alternative<float>(first)) return within_range(interpolate<float>(track.keys, time, usual));
    if (std::holds_alternative<glm::vec2>(first)) return within_range(interpolate<glm::vec2>(track.keys, time, usual));
    return within_range(interpolate<glm::vec3>(track.keys, time, usual));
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
    Scene result = scene.without_keys();
    for (const Track& track : scene.tracks) {
        const Slot slot = find_slot(result, track.key);
        slot.set(result, track_value(track, slot.parameter->info, time, scene.interpolation));
    }
    return result;
}

}  // namespace virga
