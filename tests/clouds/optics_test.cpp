// Bows, haloes, glories and lightning.
#include <gtest/gtest.h>

#include <array>
#include <numbers>

#include "render/clouds/lightning/flash.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

/// With the sun in the south, over black ground, in a vacuum.
Scene optics_scene(std::vector<std::string> assignments) {
    assignments.insert(assignments.begin(), {"terrain.enabled=false", "fog.enabled=false", "atmosphere.enabled=false",
                                             "ground.albedo=[0,0,0]", "sun={azimuth=180, elevation=10, disc=false}",
                                             "quality={light_cells=24, shadow_size=256}"});
    return scene_with("", assignments);
}

/// Light rain north of the camera, under a deck that ends overhead.
Scene shower() {
    return optics_scene(
        {"clouds.layers.0={type='nimbostratus', coverage=1, base=3000, thickness=2000, precipitation=0.1, "
         "rain_reach=2, layering=0.8}",
         "clouds.placed.0={mode='clear', shape='box', position=[0,3000,50000], size=[1e5,2e4,1e5]}",
         "camera.position=[0,100,0]"});
}

Scene ice_veil() {
    return optics_scene(
        {"clouds.layers.0={type='cirrostratus', coverage=1, base=8000, thickness=300, extinction=0.0003, wisps=0}",
         "camera.heading=180"});
}

/// What the optics add along a line through the view's centre, by the angle from that centre. A cloud's lumps show
/// more or less of it, which a mean over several `places` evens out.
class Profile {
public:
    Profile(Scene scene, float span, bool is_level = false, int places = 1) {
        const glm::ivec2 size = is_level ? glm::ivec2(steps, 1) : glm::ivec2(1, steps);
        scene.camera.fov = is_level ? span / steps : span;
        tangent_ = View::of(scene.camera, size).tan_half_fov[is_level ? 0 : 1];
        for (int place = 0; place < places; ++place) {
            Scene plain = scene;
            // Not quite off, or the march would divide its rays differently.
            plain.optics = {1e-6F * scene.optics.rainbow, 0, 0, 0};
            const Picture with = render_final(scene, size);
            const Picture without = render_final(plain, size);
            for (std::size_t i = 0; i < steps; ++i)
                gains_.at(i) +=
                    (glm::vec3(with.pixels[i]) / glm::vec3(without.pixels[i]) - 1.0F) / static_cast<float>(places);
            scene.camera.position.x += between_places_m;
        }
    }

    [[nodiscard]] float peak(int channel) const {
        const auto top = std::ranges::max_element(gains_, {}, [&](glm::vec3 gain) { return gain[channel]; });
        return glm::degrees(std::atan(tangent_ * ((2.0F * static_cast<float>(top - gains_.begin()) + 1) / steps - 1)));
    }
    [[nodiscard]] float gain_at(float degrees) const {
        return gains_.at(static_cast<std::size_t>((std::tan(glm::radians(degrees)) / tangent_ + 1) * steps / 2)).g;
    }

private:
    static constexpr int steps = 96;
    static constexpr float between_places_m = 700;
    float tangent_ = 0;
    std::array<glm::vec3, steps> gains_{};
};

constexpr int red = 0;
constexpr int blue = 2;

TEST(Optics, TheBowsHaveTheirAnglesTheirColoursAndADarkBand) {
    Scene scene = shower();
    scene.camera.pitch = 42 - 10;
    const Profile first(scene, 10);
    EXPECT_NEAR(42 + first.peak(red), 42.1, 0.4);
    EXPECT_NEAR(42 + first.peak(blue), 40.9, 0.4);
    EXPECT_GT(first.gain_at(-4), 0);
    EXPECT_LT(first.gain_at(4), 0);
    scene.camera.pitch = 52 - 10;
    const Profile second(scene, 8);
    EXPECT_NEAR(52 + second.peak(red), 50.9, 0.5);
    EXPECT_NEAR(52 + second.peak(blue), 53, 0.6);
}

TEST(Optics, RainInShadeHasNoBow) {
    Scene scene = shower();
    scene.clouds.placed.clear();
    scene.camera.pitch = 42 - 10;
    EXPECT_NEAR(Profile(scene, 10).gain_at(-0.5F), 0, 1e-3);
}

TEST(Optics, TheHaloIsAt22DegreesWithRedInside) {
    Scene scene = ice_veil();
    scene.camera.pitch = 10 + 22;
    const Profile halo(scene, 8);
    EXPECT_NEAR(22 + halo.peak(red), 22.3, 0.5);
    EXPECT_GT(halo.peak(blue), halo.peak(red) + 0.3F);
    EXPECT_LT(halo.gain_at(-2), 0);
}

TEST(Optics, SunDogsMoveOutAsTheSunClimbs) {
    Scene scene = ice_veil();
    scene.optics.halo = 0;
    // The least turn through a prism of 60 degrees, at Bravais's index for red light.
    for (const auto& [elevation, bearing] : {std::pair{10.0F, 22.4F}, {35.0F, 31.8F}}) {
        scene.sun.elevation = scene.camera.pitch = elevation;
        scene.camera.heading = 180 + bearing;
        EXPECT_NEAR(Profile(scene, 8, true).peak(red), 0.5, 0.6) << elevation;
    }
}

TEST(Optics, AGloryRingsTheCamerasShadow) {
    Scene scene = optics_scene({"optics.glory=1", "sun.elevation=40", "camera={position=[0,4000,0], pitch=-43.4}",
                                "clouds.layers.0={type='stratus', coverage=1, thickness=400}"});
    // Van de Hulst's theory puts the first ring where the Bessel function J2 first peaks: 3.05 over the droplets' girth
    // in wavelengths, which is 71 in red light.
    const Profile rings(scene, 3.6F, false, 64);
    EXPECT_NEAR(3.4 - rings.peak(red), glm::degrees(3.05 / 71), 0.15);
    EXPECT_GT(rings.peak(blue), rings.peak(red));
}

TEST(Optics, TheTracerSeesTheSameBowAndHalo) {
    const auto contrasts = [](Scene scene, float on, float off) {
        glm::vec2 ratio(1);
        scene.camera.fov = 0.3F;
        scene.optics.halo = 3;
        for (const float pitch : {on, off}) {
            scene.camera.pitch = pitch;
            const float marched = render_final(scene, {8, 8}, DebugView::beauty, 2).mean().r;
            renderer().reference_mode().draw(shot_of(scene, 0, {8, 8}), 512, 0);
            const glm::vec2 both(
                marched, Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2()).mean().r);
            ratio = pitch == on ? both : ratio / both;
        }
        return ratio;
    };
    for (const glm::vec2 ratio : {contrasts(shower(), 32, 34), contrasts(ice_veil(), 32.4F, 30.5F)}) {
        EXPECT_GT(ratio.y, 1.15F);
        EXPECT_NEAR(ratio.x / ratio.y, 1, 0.25) << ratio.x << " marched, " << ratio.y << " traced";
    }
}

TEST(Lightning, ComesAtItsRateAndAtItsKeyedTimes) {
    Lightning lightning{.rate = 12, .strikes = {{.time = -50}}};
    constexpr double step_s = 0.05;
    int flashes = 0;
    for (int step = 0; step < 72000; ++step) {
        const std::optional<Flash> flash = flash_at(lightning, step * step_s);
        flashes += flash && flash->age_s > 0 && flash->age_s <= step_s ? 1 : 0;
    }
    EXPECT_NEAR(flashes, 12 * 60, 70);
    lightning.rate = 0;
    EXPECT_FALSE(flash_at(lightning, -50.01));
    EXPECT_EQ(flash_at(lightning, -50).value_or(Flash{1}).level(), 1);
    EXPECT_FALSE(flash_at(lightning, -49));
}

TEST(Lightning, LightsItsStormAndStrikesWhereItIsKeyed) {
    Scene scene = optics_scene({"sun.elevation=-30", "moon.enabled=false", "ground.albedo=[0.2,0.2,0.2]",
                                "camera={position=[0,100,0], pitch=0, fov=50}",
                                "clouds.layers.0={type='uniform', base=2000, thickness=3000}",
                                "lightning.strikes.0={time=5, position=[1500,-6000]}"});
    const Picture dark = render_final(scene, {64, 64}, DebugView::beauty, 1, 4);
    const Picture lit = render_final(scene, {64, 64}, DebugView::beauty, 1, 5);
    EXPECT_GT(lit.at(48, 58).g, 100 * dark.at(48, 58).g) << "the cloud";
    EXPECT_GT(lit.at(48, 58).g, 2 * lit.at(4, 58).g);
    EXPECT_GT(lit.at(48, 28).g, 100 * dark.at(48, 28).g) << "the ground";
    const auto row = std::span(lit.pixels).subspan(std::size_t{32} * 64, 64);
    EXPECT_NEAR(
        static_cast<double>(std::ranges::max_element(row, {}, [](glm::vec4 pixel) { return pixel.g; }) - row.begin()),
        48.6, 2);

    // Flashes that come by chance need a cloud.
    scene.lightning = {.rate = 120, .strikes = {}};
    EXPECT_GT(render_final(scene, {64, 64}, DebugView::beauty, 1, 5).mean().g, 1.5F * dark.mean().g);
    scene.clouds.layers.front().extinction = 0;
    const float clear = render_final(scene, {8, 8}, DebugView::beauty, 1, 5).mean().g;
    scene.lightning.brightness = 0;
    EXPECT_NEAR(render_final(scene, {8, 8}, DebugView::beauty, 1, 5).mean().g / clear, 1, 0.02);
}

}  // namespace
}  // namespace virga::test
