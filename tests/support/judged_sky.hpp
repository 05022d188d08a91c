// Random skies, and how far real-time lighting is from the path tracer on them.
#pragma once

#include "tests/support/gpu.hpp"

namespace virga::test {

inline constexpr glm::ivec2 judged_size{96, 54};
inline constexpr int sky_kind_count = 12;
/// Seeds from this one up are never fitted to.
inline constexpr int first_held_out_seed = 1200;

inline constexpr std::array judged_presets{"cumulus",  "towering", "backlit", "stratocumulus",
                                           "overcast", "storm",    "sunset",  "above_clouds"};

struct JudgedSky {
    std::string name;
    Scene scene;
};

/// Successive seeds go round the kinds of sky. The sun is 5 to 80 degrees high, at any bearing.
JudgedSky judged_sky(int seed);
/// Without the sun's disc, whose one pixel would outweigh the light of all the clouds.
JudgedSky judged_preset(const char* name);

/// In cd/m2. Alpha is 1 where cloud covers at least half of the pixel, and 0 elsewhere.
Picture trace_sky(Renderer& tracer, const Scene& scene, glm::ivec2 size, int paths, int seed = 0);

/// Over the cloud pixels of each square block: the sum of the picture, and in alpha their count.
std::vector<glm::dvec4> block_sums(const Picture& picture, const Picture& traced, int block);

/// In luminance on cloud pixels, as shares of the tracer's mean.
struct SkyError {
    double mean = 0;    ///< Signed.
    double blocks = 0;  ///< The mean absolute difference of 8x8 blocks.
    double cover = 0;   ///< The share of the picture that counted.
};

SkyError sky_error(const Picture& marched, const Picture& traced);

}  // namespace virga::test
