#include "render/scene/placed_cloud.hpp"

namespace virga {

const CloudLayer* host_of(const PlacedCloud& placed, const Scene& scene) {
    const auto index = static_cast<std::size_t>(placed.layer);
    if (placed.species != Species::layer || index >= scene.clouds.layers.size()) return nullptr;
    return is_billowy(scene.clouds.layers[index].type) ? &scene.clouds.layers[index] : nullptr;
}

Species species_of(const PlacedCloud& placed, const Scene& scene) {
    if (const CloudLayer* const host = host_of(placed, scene)) return species_of(host->type);
    return placed.species == Species::layer ? Species::mediocris : placed.species;
}

glm::dvec3 carried_m(const PlacedCloud& placed, const Scene& scene, const Drift& drift) {
    if (!placed.drifts || !placed.is_cloud()) return glm::dvec3(0);
    const glm::dvec2 way =
        host_of(placed, scene) != nullptr ? drift.layers_m.at(static_cast<std::size_t>(placed.layer)) : drift.surface_m;
    return {way.x, 0, way.y};
}

glm::dvec3 carried_together_m(const Scene& scene, const Drift& drift) {
    const auto carrier = [&](const PlacedCloud& placed) { return std::pair(placed.drifts, host_of(placed, scene)); };
    const PlacedCloud* first = nullptr;
    for (const PlacedCloud& placed : scene.clouds.placed) {
        if (placed.is_cloud() && first == nullptr) first = &placed;
        if (placed.is_cloud() && carrier(placed) != carrier(*first)) return glm::dvec3(0);
    }
    return first != nullptr ? carried_m(*first, scene, drift) : glm::dvec3(0);
}

float age_at(const PlacedCloud& placed, double time) {
    return placed.age + (placed.lifetime > 0 ? static_cast<float>(time / placed.lifetime) : 0);
}

}  // namespace virga
