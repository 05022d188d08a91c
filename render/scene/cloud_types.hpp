// The types of cloud. Files, the menus, the weather and the march all read this one table.
#pragma once

#include <array>
#include <string_view>

namespace virga {

/// A row of `cloud_types`.
// Shared with GLSL.
enum class CloudType {};

/// What a type has beyond its medium.
enum class CloudBuild {
    plain,
    ice,    ///< It makes haloes, and is drawn from the map of fibres.
    tower,  ///< It is a bundle of turrets.
    storm,  ///< A tower with an anvil.
};

/// What a layer gets when it is given the type in the window. The last two are for a new layer.
struct UsualLayer {
    float base;
    float thickness;
    float extinction;
    float lifetime;
    float layering;
    float rain_reach;
    float coverage;
    float precipitation;
};

struct TypeTraits {
    const char* name;
    std::string_view medium;  ///< Which file of shaders/clouds/media/ gives the density.
    CloudBuild build;
    float type;            ///< As a weather map's green: from flat stratus (0), by cumulus (0.5), to a storm (1).
    float cellular;        ///< From scattered clouds (0) to a deck of cells with narrow gaps (1).
    float roughness;       ///< From smooth outlines (0) to clusters of thermals (1).
    float taper;           ///< How far the sides draw in for each metre of height; 0.5 at least in a low heap.
    float cloud_size_m;    ///< About from one cloud to the next.
    float noise_size_m;    ///< Across a tile of shape noise.
    float billow_depth_m;  ///< 0 in a type that has no billows on a base, and so cannot rain or hold a placed cloud.
    float relief;          ///< Scales the detail on those billows.
    float peak_density;    ///< Relative to the layer's extinction. Billows near it only 3 km above the base.
    /// The share of the layer's thickness, in its middle, that holds all its cloud. Fine fibres need a thin sheet,
    /// since a slanted view through any depth of them smears them.
    float fill;
    UsualLayer usual;
};

// clang-format off
inline constexpr auto cloud_types = std::to_array<TypeTraits>({
    // name           medium          build              type   cellular rough taper cloud  noise  billows relief peak fill   base  thick  extinction life  layering reach cover  rain
    {"stratus",       "deck",         CloudBuild::plain, 0,     0.3F,  1,    1.5F,  4000,  3000,  300,  1.15F, 1, 1,     {800,  450,   0.03F,  3600, 1,     1.2F, 0.8F,  0}},
    {"stratocumulus", "deck",         CloudBuild::plain, 0.25F, 0.7F,  1,    0.6F,  1500,  2000,  330,  1.15F, 1, 1,     {1600, 700,   0.05F,  2400, 0.65F, 1.2F, 0.65F, 0}},
    {"cumulus",       "heaped",       CloudBuild::plain, 0.5F,  0,     1,    0.5F,  2400,  3100,  620,  1,     1, 1,     {1500, 1800,  0.08F,  900,  0.25F, 1.2F, 0.25F, 0}},
    {"congestus",     "tower",        CloudBuild::tower, 0.75F, 0,     1,    0.2F,  5400,  5200,  1000, 1.25F, 2, 1,     {1500, 5000,  0.08F,  1500, 0,     1.4F, 0.15F, 0}},
    {"cumulonimbus",  "tower",        CloudBuild::storm, 1,     0,     1,    0.07F, 12000, 9500,  1900, 1.25F, 2, 1,     {1500, 10000, 0.08F,  3600, 0,     1.6F, 0.15F, 0.6F}},
    {"altocumulus",   "deck",         CloudBuild::plain, 0.25F, 0.85F, 1,    0.6F,  420,   900,   130,  1.7F,  1, 1,     {4200, 300,   0.02F,  1200, 0.4F,  0.3F, 0.5F,  0}},
    {"cirrus",        "cirrus",       CloudBuild::ice,   0,     0,     1,    1,     9000,  40000, 0,    0,     3, 0.25F, {8500, 300,   0.003F, 3600, 0,     0.6F, 0.4F,  0}},
    {"uniform",       "uniform",      CloudBuild::plain, 0,     0,     1,    1,     4000,  3000,  0,    0,     1, 1,     {}},
    {"cirrostratus",  "cirrostratus", CloudBuild::ice,   0,     0,     0.3F, 1,     30000, 40000, 0,    0,     2, 1,     {8000, 400,   0.001F, 7200, 0,     0.6F, 0.85F, 0}},
    {"cirrocumulus",  "cirrocumulus", CloudBuild::ice,   0,     0,     0.6F, 1,     7000,  2200,  0,    0,     2, 0.4F,  {7500, 120,   0.008F, 1800, 0,     0.6F, 0.5F,  0}},
    {"nimbostratus",  "deck",         CloudBuild::plain, 0,     0,     0.6F, 1.5F,  9000,  5000,  700,  1.15F, 1, 1,     {1100, 3000,  0.02F,  7200, 0.8F,  1.6F, 0.97F, 0.5F}},
    {"lenticular",    "lenticular",   CloudBuild::plain, 0,     0,     0,    1,     7000,  9000,  0,    0,     1, 1,     {4000, 1500,  0.03F,  7200, 0,     0.6F, 0.15F, 0}},
});
// clang-format on

consteval CloudType cloud_type(std::string_view name) {
    std::size_t row = 0;
    while (cloud_types.at(row).name != name) ++row;
    return static_cast<CloudType>(row);
}

constexpr const TypeTraits& traits_of(CloudType type) {
    return cloud_types.at(static_cast<std::size_t>(type));
}

/// Whether it has billows on a base: it can rain, and hold a placed cloud.
constexpr bool is_billowy(CloudType type) {
    return traits_of(type).billow_depth_m > 0;
}

constexpr bool is_ice(CloudType type) {
    return traits_of(type).build == CloudBuild::ice;
}

constexpr bool has_turrets(CloudType type) {
    return traits_of(type).build >= CloudBuild::tower;
}

constexpr bool has_anvils(CloudType type) {
    return traits_of(type).build == CloudBuild::storm;
}

}  // namespace virga
