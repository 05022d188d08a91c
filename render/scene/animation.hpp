// Keyframes.
#pragma once

#include <optional>

#include "render/scene/parameter.hpp"

namespace virga {

/// Keys `key` at `time`, in place of any key already there. Throws InputError for what cannot be keyed.
void add_keyframe(Scene& scene, std::string_view key, double time, const Value& value,
                  std::optional<Interpolation> interpolation = std::nullopt);

/// An hour or a bearing, moved by whole turns to lie nearest to the key before `time`, or else the one after.
Value short_way_round(const Scene& scene, std::string_view key, double time, const Value& value);

void remove_keyframe(Scene& scene, std::string_view key, double time);
bool can_be_keyed(const Parameter& parameter);

/// `usual` is the scene's interpolation.
Value track_value(const Track& track, const ParameterInfo& info, double time, Interpolation usual);

/// The scene with its keyframes applied, and no keyframes left in it.
Scene scene_at(const Scene& scene, double time);

}  // namespace virga
