// How far the wind has carried things.
#pragma once

#include <array>
#include <optional>

#include "render/scene/parameter.hpp"

namespace virga {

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
/// The period nearest to `usual_s` of which the loop, if there is one, holds a whole number.
double period_in_loop(const Scene& scene, double usual_s);

bool affects_drift(std::string_view key);

/// A scene's drift from time 0, following any keyframes on the wind and the lifetimes. It is summed once up to each of
/// their times, so that asking costs the same however many there are.
class DriftTable {
public:
    explicit DriftTable(const Scene& scene);

    [[nodiscard]] Drift at(double time) const;
    /// Whether it is that scene's too.
    [[nodiscard]] bool suits(const Scene& scene) const;

private:
    /// To `time`, on the way to the next key if there is one. `wind` is for its values to be worked out in.
    void advance(Drift& drift, double time, std::optional<double> next_key, Scene& wind) const;

    Scene wind_;               ///< Only what the drift depends on.
    std::vector<Slot> keyed_;  ///< For each of its tracks.
    std::vector<Drift> at_keys_;
};

/// For one time alone.
inline Drift drift_at(const Scene& scene, double time) {
    return DriftTable(scene).at(time);
}

/// The scene changed so that it opens at this drift's time, with its clouds where this drift has them. `table` is its
/// own.
Scene scene_starting_at(Scene scene, const Drift& drift, const DriftTable& table);
inline Scene scene_starting_at(const Scene& scene, const Drift& drift) {
    return scene_starting_at(scene, drift, DriftTable(scene));
}

}  // namespace virga
