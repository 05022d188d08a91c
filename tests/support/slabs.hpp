// Radiance leaving a uniform Henyey-Greenstein slab of albedo 1 over black ground, as pi L / (mu0 E), without the
// direct beam. The first two rows are test problems 3a and 3b of cdisort 2.1.3. The others are from three million
// traced photons, by a program independent of Virga that gives those two within 0.3% (but for 3a's first value, where
// DISORT's 16 streams are 1% high).
#pragma once

#include <array>
#include <cmath>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "tests/support/gpu.hpp"

namespace virga::test {

struct SlabCase {
    float g;
    float optical_depth;
    float mu0;
    /// From above along the vertical, then 60 degrees off it at right angles to the sun; then the same from below.
    std::array<float, 4> radiance;

    [[nodiscard]] Scene scene(std::size_t view) const {
        const bool from_above = view < 2;
        Scene scene = scene_with(
            "", {"atmosphere.enabled=false", "terrain.enabled=false", "fog.enabled=false", "moon.enabled=false",
                 "ground.albedo=[0,0,0]", "sun={azimuth=180, illuminance=1e5, disc=false}"});
        scene.camera = {.position = {0, from_above ? 1500 : 700, 0},
                        .heading = 90,
                        .pitch = (view % 2 == 0 ? 90.0F : 30.0F) * (from_above ? -1.0F : 1.0F),
                        .fov = 1};
        scene.sun.elevation = glm::degrees(std::asin(mu0));
        scene.clouds.phase = {.forward = g, .backward_weight = 0};
        scene.quality.light_cells = 40;  // All of its columns are alike.
        CloudLayer& slab = scene.clouds.layers.front();
        slab.type = cloud_type("uniform");
        slab.base = 1000;
        slab.thickness = 200;
        slab.extinction = optical_depth / slab.thickness;
        return scene;
    }

    /// A picture's mean as a share of the published value.
    [[nodiscard]] double ratio(const Picture& picture, std::size_t view) const {
        return std::numbers::pi * picture.mean().g / (mu0 * 1e5) / radiance.at(view);
    }
};

inline constexpr std::array<SlabCase, 7> slab_cases{{
    {0.75F, 1, 1, {0.039546F, 0.101103F, 3.05855F, 0.266648F}},
    {0.75F, 8, 1, {0.493302F, 0.519598F, 0.669581F, 0.422350F}},
    {0.85F, 4, 0.5F, {0.2298F, 0.4337F, 0.4789F, 0.4713F}},
    {0.85F, 16, 0.5F, {0.5584F, 0.6891F, 0.3840F, 0.2633F}},
    {0.85F, 48, 0.5F, {0.7739F, 0.8367F, 0.1708F, 0.1155F}},
    {0.85F, 16, 0.25F, {0.4787F, 0.6759F, 0.2825F, 0.1937F}},
    {0.85F, 32, 0.8F, {0.7699F, 0.7488F, 0.3034F, 0.2083F}},
}};

}  // namespace virga::test
