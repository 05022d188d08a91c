// Fog of many kinds, for holding real time to the path tracer.
#pragma once

#include <random>

#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {

struct FogCase {
    std::string kind;
    Scene scene;
};

inline constexpr int fog_kinds = 6;
/// Nothing is fitted to this case, or to any after it.
inline constexpr int first_held_out_fog = 100 * fog_kinds;

/// The kinds take turns.
inline FogCase fog_case(int number) {
    std::mt19937 engine(static_cast<unsigned>(number) * 7919U + 1U);
    const auto between = [&](float least, float most) {
        return std::lerp(least, most, static_cast<float>(engine() >> 8U) / 16777216.0F);
    };
    const auto spread = [&](float least, float most) { return std::exp(between(std::log(least), std::log(most))); };
    Scene scene = scene_with("", {"terrain.enabled=false", "quality={light_cells=24, shadow_size=128, froxel_size=4}",
                                  "fog={base_height=0, max_height=100, range=600}", "camera.position=[0,2,0]"});
    scene.clouds.enabled = false;
    scene.sun.azimuth = between(0, 360);
    scene.sun.elevation = between(6, 65);
    Fog& fog = scene.fog;
    fog.anisotropy = between(0.3F, 0.85F);
    fog.albedo = glm::vec3(between(0.92F, 1));
    fog.noise = between(0, 0.6F);
    switch (number % fog_kinds) {
        case 0:
            fog.mean_free_path = spread(4000, 40000);
            fog.max_height = 1200;
            fog.range = 8000;
            scene.clouds.enabled = scene.terrain.enabled = true;
            scene.camera.position.y = 500;
            return {"mist under clouds", scene};
        case 1:
            fog.mean_free_path = spread(40, 400);
            fog.base_height = between(60, 300);
            fog.max_height = fog.base_height + between(50, 250);
            fog.noise_size = spread(150, 900);
            fog.range = 5000;
            scene.camera = {.position = {0, fog.max_height + between(50, 500), 0}, .pitch = -25};
            return {"a sea of fog, from above", scene};
        case 2:
            fog.mean_free_path = spread(40, 500);
            fog.base_height = between(10, 120);
            fog.max_height = fog.base_height + between(30, 200);
            return {"inside fog", scene};
        case 3:
            fog.mean_free_path = 1e6F;
            fog.volumes = {{.shape = engine() % 2 == 0 ? Shape::box : Shape::ellipsoid,
                            .position = {0, 45, -220},
                            .size = {between(80, 200), between(30, 80), between(60, 160)},
                            .mean_free_path = spread(8, 120),
                            .albedo = fog.albedo,
                            .mask = engine() % 2 == 0 ? FogMask::noise : FogMask::none,
                            .mask_size = 30}};
            return {"a volume", scene};
        case 4:
            fog.mean_free_path = spread(100, 600);
            fog.base_height = 20;
            fog.range = 200;
            scene.props = {{.shape = PropShape::tree,
                            .position = {0, 12, -70},
                            .size = {10, 24, 10},
                            .count = 25,
                            .spread = {120, 100}}};
            return {"among trees", scene};
        default:
            fog.mean_free_path = spread(40, 400);
            fog.base_height = 40;
            fog.range = 150;
            scene.sun.elevation = -30;
            scene.moon.enabled = false;
            for (int i = 0; i < 3; ++i) {
                scene.lamps.push_back({.type = i == 0 ? LampType::point : LampType::spot,
                                       .position = {between(-10, 10), between(4, 9), between(-70, -15)},
                                       .intensity = 3000,
                                       .range = 80,
                                       .cone_angle = 110,
                                       .radius = 0.3F});
            }
            return {"lamps at night", scene};
    }
}

/// The same, but where only the noise tells one place from another, at a place of its own and so in other banks.
inline FogCase scattered_fog_case(int number) {
    constexpr float apart_m = 137;
    FogCase own = fog_case(number);
    Scene& scene = own.scene;
    if (!scene.terrain.enabled && scene.props.empty() && scene.lamps.empty() && scene.fog.volumes.empty())
        scene.camera.position +=
            direction_from(static_cast<float>(number), 0) * (apart_m * static_cast<float>(number % 300));
    return own;
}

inline Picture trace_fog(Renderer& tracer, const Scene& scene, glm::ivec2 size, int paths, int seed) {
    // The few paths that pass close to a lamp carry much of its light.
    constexpr int more_for_lamps = 6;
    tracer.reference_mode().draw(Shot::of(scene, 0, size, DebugView::fog_light),
                                 scene.lamps.empty() ? paths : more_for_lamps * paths, seed);
    return Picture::of(tracer.output().linear(), tracer.output().pre_exposure_cd_m2());
}

inline Picture realtime_fog(Renderer& drawer, const Scene& scene) {
    constexpr glm::ivec2 size{320, 180};  // as many froxels as the medium tier has at 960x540
    drawer.realtime_mode().forget_history();
    for (int frame = 0; frame < 8; ++frame)
        drawer.realtime_mode().draw(Shot::of(scene, 0, size, DebugView::fog_light), 0);
    return Picture::of(drawer.output().linear(), drawer.output().pre_exposure_cd_m2());
}

/// The error of the fog's own light in real time, in the mean over a picture.
inline double fog_error(const Scene& scene, glm::ivec2 size, int paths) {
    const double traced = luminance(trace_fog(renderer(), scene, size, paths, 0).mean());
    return luminance(realtime_fog(renderer(), scene).mean()) / traced - 1;
}

}  // namespace virga::test
