// The species of a placed cloud, by the names of the International Cloud Atlas.
#pragma once

#include "render/scene/cloud_types.hpp"

namespace virga {

/// A row of `cloud_species`.
enum class Species { layer, humilis, mediocris, congestus, calvus, fractus, stratiformis };

/// All were chosen by eye, beside photographs.
struct SpeciesTraits {
    const char* name;
    float extinction;    ///< Per metre, low in the cloud.
    float peak_density;  ///< Of a tall top, relative to that.
    float lobe_height;   ///< Over its width.
    float turrets;       ///< How much of its height a column may lack, where it need not keep its shape.
    float keeps;         ///< Multiplies `keep_shape`.
    float torn;          ///< Added to the erosion.
    float frozen;        ///< The share of its height, from the top, that has begun to freeze, and so frays.
};

// clang-format off
inline constexpr auto cloud_species = std::to_array<SpeciesTraits>({
    // name          extinction peak lobes  turrets keeps  torn    frozen
    {"layer",        0.08F,     1,   1,     0.5F,   1,     0,      0},
    {"humilis",      0.05F,     1,   0.8F,  0.4F,   1,     0.2F,   0},
    {"mediocris",    0.08F,     1,   0.95F, 0.5F,   1,     0,      0},
    {"congestus",    0.08F,     2,   1.05F, 0.65F,  1,     -0.15F, 0},
    {"calvus",       0.08F,     2,   1.05F, 0.5F,   1,     -0.15F, 0.3F},
    {"fractus",      0.06F,     1,   0.7F,  0.7F,   0.2F,  1.9F,   0},
    {"stratiformis", 0.04F,     1,   0.55F, 0.3F,   1,     0.35F,  0},
});
// clang-format on

constexpr const SpeciesTraits& traits_of(Species species) {
    return cloud_species.at(static_cast<std::size_t>(species));
}

/// The one that is most like a layer's own clouds.
constexpr Species species_of(CloudType type) {
    if (has_turrets(type)) return has_anvils(type) ? Species::calvus : Species::congestus;
    return traits_of(type).medium == "heaped" ? Species::mediocris : Species::stratiformis;
}

}  // namespace virga
