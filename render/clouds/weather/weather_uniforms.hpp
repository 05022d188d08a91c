#pragma once

#include <glm/vec2.hpp>

namespace virga::glsl {

/// The share of the ground's height over its base by which a layer rides up; and how far a bank hangs down.
inline constexpr float upslope_riding = 0.92F;
inline constexpr float upslope_sag_m = 250;

struct WeatherShape {
    float type;       ///< From stratus (0) to cumulonimbus (1).
    float cellular;   ///< From scattered clouds (0) to a deck of cells with narrow gaps (1).
    float roughness;  ///< From smooth outlines (0) to clusters of thermals (1).
    float cells;      ///< Clouds across the weather map.
    float map_size;   ///< In metres.
};

/// All that the pattern depends on. It is slow to draw, so nothing else may make it stale.
struct PatternUniforms {
    WeatherShape shape;
    int seed;
};

/// Time, in generations of the pattern; see weather/life.glsl.
struct Clock {
    int generation;
    float fraction;
    float spread;  ///< In generations, between the places that are most ahead and most behind.
    // In a loop the map stands still, and each generation is carried across it for its own life.
    int cycle;          ///< The generations in a loop, or 0.
    int first;          ///< The first of those.
    glm::vec2 carried;  ///< In one generation, in maps.
};

struct FootprintUniforms {
    Clock cloud_clock;
    Clock thermal_clock;
    Clock anvil_clock;
    float thickness;
    float streets;
    float waves;
    glm::vec2 street_numbers;  ///< Whole waves across the map, east and south.
    glm::vec2 wave_numbers;
    glm::vec2 downwind;
};

}  // namespace virga::glsl
