// Time: keyframes, and how far the wind has carried things.
#pragma once

#include <array>
#include <optional>

#include "render/scene/parameter.hpp"

namespace virga {

/// Keys `key` at `time`, in place of any key already there. Throws InputError for what cannot be keyed.
void add_keyframe(Scene& scene, std::string_view key, double time, const Value& value,
                  std::optional<Interpolation> interpolation = std::nullopt);

/// An hour or a bearing, moved by whole turns to lie nearest to the key before `time`, or else the one after.
Value short_way_round(const Scene& scene, std::string_view key, double time, const Value& value);

/// The time of the last keyframe, strike or key of the camera's file.
double animation_end(const Scene& scene);

void remove_keyframe(Scene& scene, std::string_view key, double time);
bool can_be_keyed(const Parameter& parameter);

/// `usual` is the scene's interpolation.
Value track_value(const Track& track, const ParameterInfo& info, double time, Interpolation usual);

/// The scene with its keyframes and its camera's file applied, and no keyframes left in it.
Scene scene_at(const Scene& scene, double time);

/// The work of wind and time so far. It is summed, so that a change of speed or of a lifetime never moves the clouds at
/// a jump.
struct Drift {
    double time = 0;
    glm::dvec2 surface_m{0};
    std::array<glm::dvec2, max_cloud_layers> layers_m{};
    /// Shapes change with the distance travelled, so that in still air they hold still.
    double evolution_m = 0;
    /// Lifetimes that have passed in each layer.
    std::array<double, max_cloud_layers> lives{};

    /// Where the wind blew from when each layer was first advanced. Leaning, anvils and fibres keep to that, since
    /// turning them with the wind would swing a cloud's far end across the sky.
    std::array<std::optional<double>, max_cloud_layers> first_directions{};

    /// The direction, as `wind.direction` gives one, along which a layer's shapes lie.
    [[nodiscard]] double shape_direction(const Scene& scene, std::size_t layer) const;
    /// In a scene that loops, only the time passes: the shaders carry the sky by a share of its `lap`.
    void advance(const Scene& scene, double seconds);
    /// The work of wind and time in one loop; none, if the scene has no loop.
    static Drift lap(const Scene& scene);
    bool operator==(const Drift&) const = default;
};

/// How far through its loop a scene is, from 0 to 1; or 0.
double share_of_loop(const Scene& scene, double time);
/// In words, each thing in a looping scene that will not repeat with it.
std::vector<std::string> loop_breakers(const Scene& scene);

bool affects_drift(std::string_view key);

/// The drift from time 0, following any keyframes on the wind and the lifetimes.
Drift drift_at(const Scene& scene, double time);

/// The scene changed so that it opens at this drift's time, with its clouds where this drift has them.
Scene scene_starting_at(Scene scene, const Drift& drift);

}  // namespace virga
