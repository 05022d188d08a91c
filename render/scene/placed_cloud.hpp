// What follows from a placed cloud's values, its layer's and the time.
#pragma once

#include "render/scene/drift.hpp"

namespace virga {

/// The layer that it takes after. Null if it has a species of its own, or if that layer has no billows.
const CloudLayer* host_of(const PlacedCloud& placed, const Scene& scene);

Species species_of(const PlacedCloud& placed, const Scene& scene);

/// How far the wind has carried it: east, up and south.
glm::dvec3 carried_m(const PlacedCloud& placed, const Scene& scene, const Drift& drift);

/// The same, for all the placed clouds if the wind carries them alike; or else zero.
glm::dvec3 carried_together_m(const Scene& scene, const Drift& drift);

/// It is born at 0, and is gone at 1.
float age_at(const PlacedCloud& placed, double time);

}  // namespace virga
