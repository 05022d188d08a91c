// Light in fog, against numerical integrals; lamps, props and their shadows.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numbers>

#include "render/io/scene/scene_reader.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/doubling.hpp"

namespace virga::test {
namespace {

using std::numbers::pi;
constexpr glm::ivec2 fog_view{45, 45};

/// Even fog over black ground in a vacuum, that scatters only once.
Scene plain_fog(std::vector<std::string> assignments) {
    assignments.insert(assignments.begin(),
                       {"terrain.enabled=false", "clouds.enabled=false", "atmosphere.enabled=false",
                        "moon.enabled=false", "stars.brightness=0", "ground.albedo=[0,0,0]",
                        "sun={illuminance=0, disc=false}", "camera={position=[0,10,0], pitch=0, fov=2}",
                        "fog={mean_free_path=100, base_height=60, max_height=60, noise=0, albedo=[0.8,0.8,0.8]}",
                        "fog={anisotropy=0.5, multiple_scattering=0, range=200}"});
    return scene_with("", assignments);
}

double henyey_greenstein(double cos_angle) {
    return 0.75 / (4 * pi * std::pow(1.25 - cos_angle, 1.5));
}

/// The light that plain_fog scatters along the central ray, given what arrives at each point, times its phase function.
template <class Arriving>
double integrate(const Scene& scene, double length, const Arriving& arriving) {
    constexpr int steps = 20000;
    const glm::dvec3 direction = direction_from(scene.camera.heading, scene.camera.pitch);
    double sum = 0;
    for (int i = 0; i < steps; ++i) {
        const double t = (i + 0.5) * length / steps;
        sum += std::exp(-t / 100) * 0.8 / 100 * arriving(glm::dvec3(scene.camera.position) + direction * t, direction);
    }
    return sum * length / steps;
}

TEST(FogLight, SingleScatteredSunlightMatchesAnIntegral) {
    for (const float pitch : {-10.0F, 0.0F, 30.0F}) {
        const Scene scene =
            plain_fog({"sun={illuminance=1e5, elevation=40, azimuth=50}", fmt::format("camera.pitch={}", pitch)});
        const glm::dvec3 to_sun = direction_from(50, 40);
        const double expected = integrate(scene, 1500, [&](glm::dvec3 p, glm::dvec3 direction) {
            return p.y < 0 || p.y > 60
                       ? 0
                       : 1e5 * std::exp(-(60 - p.y) / to_sun.y / 100) * henyey_greenstein(glm::dot(direction, to_sun));
        });
        EXPECT_NEAR(render_final(scene, fog_view).centre().g / expected, 1, 0.05) << pitch;
    }
}

TEST(FogLight, APointLampMatchesAnIntegral) {
    for (const glm::dvec3 lamp : {glm::dvec3(2, 10, -20), glm::dvec3(0, 25, -70), glm::dvec3(3, 10, 5)}) {
        Scene scene = plain_fog({"lamps.0={intensity=1000, range=5000, radius=0}"});
        scene.lamps[0].position = lamp;
        const double expected = integrate(scene, 1000, [&](glm::dvec3 p, glm::dvec3 direction) {
            const double range = glm::distance(p, lamp);
            return 1000 / (range * range) * std::exp(-range / 100) *
                   henyey_greenstein(glm::dot(direction, lamp - p) / range);
        });
        EXPECT_NEAR(render_final(scene, fog_view, DebugView::beauty, 4).centre().g / expected, 1, 0.05) << lamp.z;
    }
}

TEST(FogLight, OpaqueFogShowsItsEmission) {
    EXPECT_NEAR(render_final(plain_fog({"fog.emission=[0,3,0]"}), fog_view).centre().g, 3, 0.02);
}

TEST(FogLight, ADeepFogHasASunlitTopAndADimBottom) {
    Scene scene = plain_fog({"sun={illuminance=1e5, elevation=60}",
                             "fog={mean_free_path=2, albedo=[1,1,1], multiple_scattering=1}",
                             "camera={position=[0,100,0], pitch=-90}"});
    const float top = render_final(scene, fog_view).centre().g;
    const SlabCase exact = solve_slab(0.5F, 30, {std::sin(glm::radians(60.0F))}).front();
    EXPECT_NEAR(top * pi / (1e5 * exact.mu0), exact.radiance[0], 0.05);
    scene.camera = {.position = {0, 2, 0}, .pitch = 0, .fov = 2};
    EXPECT_LT(render_final(scene, fog_view).centre().g, 0.2F * top);
}

// Nothing in fitted.glsl comes from these, but PEAK_WIDTH in source.glsl was chosen with them in view.
TEST(FogLight, ALayerIsAsBrightAsAnExactSlabFromAboveAndFromBelow) {
    double sum = 0;
    for (const SlabCase& exact : slab_cases) {
        Scene scene = plain_fog({"sun={azimuth=180, illuminance=1e5}", "fog={albedo=[1,1,1], multiple_scattering=1}",
                                 "fog={base_height=100, max_height=0, range=400}"});
        scene.sun.elevation = glm::degrees(std::asin(exact.mu0));
        scene.fog.anisotropy = exact.g;
        scene.fog.mean_free_path = 100 / exact.optical_depth;
        for (std::size_t view = 0; view < exact.radiance.size(); ++view) {
            scene.camera = exact.scene(view).camera;
            scene.camera.position.y = scene.camera.pitch < 0 ? 150 : 0;
            const double error = exact.ratio(render_final(scene, fog_view), view) - 1;
            // Diffuse light that is only linear in the cosine is too dim from the side of a slab that is not deep.
            EXPECT_NEAR(error, 0, 0.25) << "depth " << exact.optical_depth << ", sun " << exact.mu0 << ", view "
                                        << view;
            sum += std::abs(error);
        }
    }
    const double mean = sum / (4 * slab_cases.size());
    fmt::print("mean error: {:.1f}%\n", 100 * mean);
    EXPECT_LT(mean, 0.08);
}

TEST(FogLight, ADeepFogThatAbsorbsIsAsDimAsChandrasekharsHalfSpace) {
    const Scene scene =
        plain_fog({"sun={illuminance=1, elevation=30}", "camera={position=[0,100,0], pitch=-90}",
                   "fog={mean_free_path=2, albedo=[0.9,0.9,0.9], anisotropy=0, multiple_scattering=1}"});
    // As in FogTracer.MatchesChandrasekharsHalfSpace.
    EXPECT_NEAR(render_final(scene, fog_view).centre().g / (0.9 / (4 * pi) / 3 * 1.8501 * 1.5560), 1, 0.1);
}

// Each row of pixels meets the fog's top in another step of its march.
TEST(FogLight, ASmoothSeaOfFogHasNoBands) {
    const Scene scene =
        plain_fog({"sun={illuminance=1, azimuth=90, elevation=9}", "camera={position=[0,300,0], pitch=-25, fov=30}",
                   "fog={base_height=140, max_height=215, mean_free_path=30, range=3000}",
                   "fog={albedo=[1,1,1], multiple_scattering=1}"});
    constexpr glm::ivec2 size{8, 200};
    const Picture picture = render_final(scene, size);
    double largest_step = 0;
    for (int y = 1; y < size.y; ++y)
        largest_step = std::max(largest_step, std::abs(picture.at(4, y).g / picture.at(4, y - 1).g - 1.0));
    EXPECT_LT(largest_step, 0.007);
}

TEST(Lamps, LightASurfaceByTheInverseSquareAndPropsShadowThem) {
    // One lamp on each side of the point, so that every face of the shadow cube is used.
    for (const glm::vec3 offset :
         {glm::vec3(0, 8, 0), glm::vec3(8, 4, 1), glm::vec3(-8, 4, 2), glm::vec3(1, 4, 8), glm::vec3(-2, 4, -8)}) {
        Scene scene =
            plain_fog({"fog.enabled=false", "ground.albedo=[0.5,0.5,0.5]", "camera={position=[0,1,0], pitch=-90}",
                       "lamps.0={intensity=1000, range=1000, shadows=true}",
                       "props.0={shape='sphere', size=[1,1,1], position=[50,1,0]}"});
        scene.lamps[0].position = offset;
        const double expected = 0.5 / pi * 1000 * offset.y / std::pow(glm::length(offset), 3);
        EXPECT_NEAR(render_final(scene, {3, 3}).centre().g, expected, 0.01 * expected);
        scene.props[0].position = offset / 2.0F;
        EXPECT_EQ(render_final(scene, {3, 3}).centre().g, 0);
    }
}

TEST(Lamps, AMovingBeamLeavesNoTrail) {
    Scene scene = plain_fog({"camera.fov=40", "fog.sharpness=3",
                             "lamps.0={type='spot', position=[-5,30,-30], cone_angle=16, intensity=1e5, radius=0}"});
    display_realtime(scene, {96, 54}, 8);
    const float in_beam = Picture::of(renderer().output().linear()).at(36, 27).g;
    scene.lamps[0].position.x = 5;
    renderer().realtime_mode().draw(Shot::of(scene, 0, {96, 54}), 1.0F / 60);
    EXPECT_LT(Picture::of(renderer().output().linear()).at(36, 27).g, 0.02F * in_beam);
    EXPECT_GT(Picture::of(renderer().output().linear()).at(60, 27).g, 0.5F * in_beam);
}

TEST(Props, AClosedRoomStaysDarkUnderABrightSun) {
    Scene scene = scene_with("", {"terrain.enabled=false", "clouds.enabled=false",
                                  "camera={position=[0,2,0], heading=215, pitch=15, fov=80}",
                                  "fog={mean_free_path=30, base_height=12, max_height=20}"});
    const float outdoors = render_final(scene, {96, 54}).mean().g;
    for (const auto& [position, extent] : {std::pair{glm::vec3(0, 5, 0), glm::vec3(12.4, 0.4, 12.4)},
                                           {{6, 2.5, 0}, {0.4, 5.4, 12.4}},
                                           {{-6, 2.5, 0}, {0.4, 5.4, 12.4}},
                                           {{0, 2.5, 6}, {12.4, 5.4, 0.4}},
                                           {{0, 2.5, -6}, {12.4, 5.4, 0.4}}}) {
        scene.props.push_back({.position = position, .size = extent});
    }
    EXPECT_LT(render_final(scene, {96, 54}, DebugView::beauty, 4).mean().g, 0.002F * outdoors);
    display_realtime(scene, {96, 54}, 12);
    EXPECT_LT(Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2()).mean().g,
              0.002F * outdoors);
}

float box_transmittance(const std::vector<std::string>& assignments) {
    Scene scene = plain_fog({"fog.mean_free_path=1e7", "camera={position=[0,100,0], pitch=-90}",
                             "fog.volumes.0={position=[0,50,0], size=[60,20,60], mean_free_path=20, edge_fade=0}"});
    for (const std::string& assignment : assignments) apply_assignment(scene, assignment);
    return render_final(scene, {9, 9}, DebugView::fog_transmittance).centre().r;
}

TEST(FogVolumes, AThinOneKeepsItsOpticalDepthWhereverItFalls) {
    for (const float height : {31.0F, 33.3F, 35.9F, 80.0F}) {
        EXPECT_NEAR(box_transmittance({fmt::format(
                        "fog.volumes.0={{position=[0,{},0], size=[60,0.1,60], mean_free_path=0.1}}", height)}),
                    std::exp(-1), 0.005);
    }
}

TEST(FogVolumes, FollowTheirShapeTurnPriorityAndDistanceFade) {
    EXPECT_NEAR(box_transmittance({"fog.volumes.0={shape='ellipsoid', size=[40,20,60], rotation=[0,0,90]}"}),
                std::exp(-2), 0.005);
    EXPECT_NEAR(box_transmittance({"fog.volumes.0={fade_start=0, fade_end=100}"}), std::exp(-0.5), 0.005);
    const std::string eraser =
        "fog.volumes.1={position=[0,50,0], size=[90,90,90], mean_free_path=1e7, edge_fade=0, blend='overwrite'}";
    EXPECT_NEAR(box_transmittance({eraser}), 1, 0.005);
    EXPECT_NEAR(box_transmittance({eraser, "fog.volumes.0.priority=1"}), std::exp(-1), 0.005);
}

TEST(BeamRoots, ANarrowBeamInRealTimeIsTheConeOfTheFinalPicture) {
    constexpr glm::ivec2 size{160, 120};
    for (const char* aim : {"lamps.0.pitch=-90", "lamps.0={pitch=-20, heading=120}", "lamps.0.type=point"}) {
        const Scene scene = scene_with(
            "",
            {"sun.elevation=-25", "moon.enabled=false", "terrain.enabled=false", "clouds.enabled=false",
             "camera={position=[0,20,0], heading=0, pitch=0}", "fog={mean_free_path=60, noise=0, range=90}",
             "lamps.0={type='spot', position=[0,26,-20], intensity=20000, range=15, cone_angle=16, radius=0}", aim});
        const Picture truth = render_final(scene, size, DebugView::fog_light, 16);
        renderer().realtime_mode().forget_history();
        for (int frame = 0; frame < 8; ++frame)
            renderer().realtime_mode().draw(shot_of(scene, 0, size, DebugView::fog_light), 1.0F / 60);
        const Picture realtime = Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2());
        float misplaced = 0;
        for (std::size_t i = 0; i < truth.pixels.size(); ++i)
            misplaced += std::abs(realtime.pixels[i].g - truth.pixels[i].g);
        EXPECT_NEAR(realtime.mean().g / truth.mean().g, 1, 0.08) << aim;
        EXPECT_LT(misplaced / static_cast<float>(truth.pixels.size()) / truth.mean().g, 0.2) << aim;
    }
}

}  // namespace
}  // namespace virga::test
