#pragma once

#include <array>
#include <string_view>

#include "render/scene/scene.hpp"

namespace virga {

/// What sets one type of cloud apart. See glsl::LayerForm and glsl::WeatherShape for the members.
struct TypeTraits {
    std::string_view medium;  ///< Which file of shaders/clouds/media/ gives the density.
    float type;
    float cellular;
    float roughness;
    float taper;
    float cloud_size_m;
    float noise_size_m;
    float billow_depth_m;
    float peak_density;  ///< Relative to the layer's extinction.
};

// A row for each CloudType.
// clang-format off
inline constexpr std::array<TypeTraits, 12> type_traits{{
    // medium        type   cellular rough taper  cloud  noise  billows peak
    {"deck",         0.0F,  0.3F,    1,    1.5F,  4000,  3000,  300,    1},  // stratus
    {"deck",         0.25F, 0.7F,    1,    0.6F,  1500,  2000,  330,    1},  // stratocumulus
    {"heaped",       0.5F,  0.0F,    1,    0.5F,  2400,  3100,  620,    1},  // cumulus
    {"heaped",       0.75F, 0.0F,    1,    0.2F,  5400,  5200,  1000,   2},  // congestus
    {"heaped",       1.0F,  0.0F,    1,    0.07F, 12000, 9500,  1900,   2},  // cumulonimbus
    {"deck",         0.25F, 0.85F,   1,    0.6F,  420,   900,   130,    1},  // altocumulus
    {"cirrus",       0.0F,  0.0F,    1,    1.0F,  9000,  40000, 0,      3},  // cirrus
    {"uniform",      0.0F,  0.0F,    1,    1.0F,  4000,  3000,  0,      1},  // uniform
    {"cirrostratus", 0.0F,  0.0F,    0.3F, 1.0F,  30000, 40000, 0,      2},  // cirrostratus
    {"cirrocumulus", 0.0F,  0.0F,    0.6F, 1.0F,  7000,  2200,  0,      2},  // cirrocumulus
    {"deck",         0.0F,  0.0F,    0.6F, 1.5F,  9000,  5000,  700,    1},  // nimbostratus
    {"lenticular",   0.0F,  0.0F,    0,    1.0F,  7000,  9000,  0,      1},  // lenticular
}};
// clang-format on

/// Clouds across a generated weather map.
inline constexpr float generated_cells = 32;

constexpr const TypeTraits& traits_of(CloudType type) {
    return type_traits.at(static_cast<std::size_t>(type));
}

}  // namespace virga
