// The clock, the moon, the stars and refraction. Places are from PyEphem 4.1, without refraction.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "app/editor/editor.hpp"
#include "render/base/input_error.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

Scene over_london(std::vector<std::string> assignments) {
    assignments.insert(assignments.begin(), {"sun={mode='location', latitude=51.5, longitude=0, date='2025-01-29'}",
                                             "terrain.enabled=false", "clouds.enabled=false", "fog.enabled=false"});
    return scene_with("", assignments);
}

float degrees_from(glm::vec3 direction, float azimuth, float elevation) {
    return glm::degrees(glm::distance(glm::normalize(direction), direction_from(azimuth, elevation)));
}

/// What stands out from the darkest pixel.
struct Spot {
    glm::vec3 illuminance_lx{0};
    glm::vec3 direction{0};

    Spot(const Scene& scene, int side, double time = 0) {
        const Picture picture = render_final(scene, glm::ivec2(side), DebugView::beauty, 1, time);
        const View view = View::of(scene.camera, picture.size);
        const glm::vec3 sky(std::ranges::min(picture.pixels, {}, [](glm::vec4 pixel) { return pixel.g; }));
        const float pixel_angle = 2 * view.tan_half_fov.y / static_cast<float>(side);
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                const glm::vec3 light = (picture.at(x, y) - sky) * pixel_angle * pixel_angle;
                illuminance_lx += light;
                direction += light.g * view.direction((glm::vec2(x, y) + 0.5F) / static_cast<float>(side));
            }
        }
    }
};

TEST(Clock, HoursRunOnIntoOtherDays) {
    const auto sun = [](const char* clock) { return lighting_of(over_london({clock})).sun.direction; };
    EXPECT_LT(glm::distance(sun("sun.hour=26"), sun("sun={date='2025-01-30', hour=2}")), 1e-5F);
    EXPECT_LT(glm::distance(sun("sun.hour=-36"), sun("sun={date='2025-01-27', hour=12}")), 1e-5F);
}

TEST(Clock, ATimeZoneGivesItsOffsetOnTheDate) {
    EXPECT_EQ(over_london({"sun.time_zone=Europe/London"}).sun.utc_offset, 0);
    EXPECT_EQ(over_london({"sun.time_zone=Europe/London", "sun.date=2025-07-01"}).sun.utc_offset, 1);
    EXPECT_EQ(over_london({"sun={time_zone='america/new york', utc_offset=3}"}).sun.utc_offset, -5);
    EXPECT_EQ(over_london({"sun.time_zone=Asia/Kathmandu"}).sun.utc_offset, 5.75F);
    EXPECT_THROW(over_london({"sun.time_zone=Europe/Londn"}), InputError);
    for (const auto& [zone, in_august, in_january] : {std::tuple{"America/New_York", -4.0F, -5.0F},
                                                      {"Australia/Sydney", 10.0F, 11.0F},
                                                      {"Europe/Dublin", 1.0F, 0.0F},
                                                      {"America/Nuuk", -1.0F, -2.0F},
                                                      {"Asia/Tokyo", 9.0F, 9.0F}}) {
        Scene scene = over_london({"sun.date=2045-08-01"});
        apply_assignment(scene, std::string("sun.time_zone=") + zone);
        EXPECT_EQ(scene.sun.utc_offset, in_august) << zone;
        apply_assignment(scene, "sun.date=2046-01-15");
        EXPECT_EQ(scene.sun.utc_offset, in_january) << zone;
    }
    try {
        over_london({"sun.time_zone=London"});
        ADD_FAILURE();
    } catch (const InputError& error) {
        EXPECT_TRUE(std::string(error.what()).find("'Europe/London'") != std::string::npos) << error.what();
    }
}

TEST(Clock, SunriseAndSunsetAreTheAlmanacs) {
    Sun new_york = over_london({"sun={latitude=40.7128, longitude=-74.006, date='2017-07-10', utc_offset=-4}"}).sun;
    EXPECT_NEAR(daylight_of(new_york).sunrise.value_or(0), 5 + 34.2 / 60, 0.01);
    EXPECT_NEAR(daylight_of(new_york).sunset.value_or(0), 20 + 28.35 / 60, 0.01);
    new_york.latitude = 80;
    EXPECT_FALSE(daylight_of(new_york).sunset);
}

TEST(Clock, TheWindowKeysTheShortWayRoundAndFilesKeepTheirs) {
    Editor editor(over_london({"sun.hour=22", "camera.heading=350"}), "", 0);
    editor.add_keys({"sun.hour", "camera.heading"});
    editor.playhead.auto_key = true;
    editor.seek(4);
    editor.set("sun.hour", 2.0F);
    editor.set("camera.heading", 10.0F);
    EXPECT_EQ(scene_at(editor.scene(), 2).sun.hour, 24);
    EXPECT_EQ(scene_at(editor.scene(), 2).camera.heading, 360);
    editor.seek(8);
    editor.set("sun.hour", 19.0F);
    EXPECT_EQ(editor.now().sun.hour, 43);
    const Scene file = parse_scene("keyframes = [{time=0, camera.heading=350}, {time=4, camera.heading=10}]", "file");
    EXPECT_EQ(scene_at(file, 2).camera.heading, 180);
}

TEST(Moon, HasItsTruePlaceSizeAndPhase) {
    struct Known {
        const char* clock;
        float azimuth, elevation, lit, arcminutes;
    };
    for (const Known& known :
         {Known{"sun={date='2025-01-13', hour=23}", 144.42F, 60.23F, 0.998F, 31.82F},
          {"sun={date='2025-01-06', hour=19}", 206.20F, 41.68F, 0.478F, 32.67F},
          {"sun={date='1969-07-21', hour=2.93333, latitude=-33.9, longitude=151.2}", 74.84F, 30.60F, 0.357F, 31.09F},
          {"sun={date='2042-10-03', hour=18, latitude=35.7, longitude=139.7}", 149.85F, 79.00F, 0.751F, 32.96F},
          {"sun={date='2003-03-07', hour=0, latitude=-0.2, longitude=-78.5}", 280.28F, 31.13F, 0.137F, 29.77F}}) {
        const Lighting lighting = lighting_of(over_london({known.clock, "atmosphere.enabled=false"}));
        EXPECT_LT(degrees_from(lighting.moon.direction, known.azimuth, known.elevation), 0.1F) << known.clock;
        EXPECT_NEAR(lighting.moon_face.lit_share, known.lit, 0.01) << known.clock;
        EXPECT_NEAR(120 * glm::degrees(lighting.moon_face.radius), known.arcminutes, 0.1) << known.clock;
    }
    EXPECT_LT(lighting_of(over_london({"sun.hour=23"})).moon_face.lit_share, 0.01F);
}

TEST(Moon, FollowsTheSunsModeUnlessItIsGivenAngles) {
    const auto mode_of = [](const std::string& text) {
        return parse_scene(format_scene(parse_scene(text, "a")), "b").moon.mode;
    };
    EXPECT_EQ(mode_of("sun.mode = 'location'"), MoonMode::automatic);
    EXPECT_EQ(mode_of("sun.mode = 'location'\nmoon.azimuth = 120"), MoonMode::angles);
    EXPECT_EQ(mode_of("keyframes = [{time = 1, moon.elevation = 5}]"), MoonMode::angles);
    EXPECT_EQ(mode_of("moon = {Mode = 'location', azimuth = 120}"), MoonMode::location);
}

TEST(Moon, ItsFaceCarriesItsLightWhichFollowsItsPhase) {
    Scene scene =
        over_london({"sun={mode='angles', elevation=-40, azimuth=270}", "moon={azimuth=180, elevation=20}",
                     "camera={heading=180, pitch=20, fov=1}", "atmosphere.enabled=false", "stars.brightness=0"});
    EXPECT_NEAR(Spot(scene, 64).illuminance_lx.g / 0.27F, 1, 0.08);
    EXPECT_NEAR(Spot(scene, 5).illuminance_lx.g / 0.27F, 1, 0.1);
    scene.moon.phase = 0.5F;
    const Spot half(scene, 64);
    EXPECT_NEAR(half.illuminance_lx.g / 0.27F, 0.09, 0.02);
    EXPECT_GT(SkyAngles::of(half.direction).azimuth, 180.05F) << "the lit side faces the sun";
    scene.moon.phase = 0;
    EXPECT_NEAR(Spot(scene, 64).illuminance_lx.g / 0.27F, 1.5e-4, 0.5e-4) << "earthshine";
}

TEST(Moon, ShowsByDayOnceItHasAPlace) {
    const auto contrast = [](const std::vector<std::string>& assignments) {
        Scene scene = over_london(assignments);
        scene.sun = {.elevation = 10, .azimuth = 270};
        scene.camera = {.heading = scene.moon.azimuth, .pitch = scene.moon.elevation, .fov = 2};
        const Picture picture = render_final(scene, {16, 16});
        return picture.centre().g / picture.at(0, 8).g;
    };
    EXPECT_GT(contrast({"moon={azimuth=90, elevation=20}"}), 1.5F);
    EXPECT_NEAR(contrast({}), 1, 0.01);
}

TEST(Stars, AreInPlaceWithTheirMagnitudesAndColours) {
    const auto star = [](const char* clock, float azimuth, float elevation) {
        Scene scene = over_london({clock, "atmosphere.enabled=false", "moon.enabled=false"});
        scene.camera = {.heading = azimuth, .pitch = elevation, .fov = 0.6F};
        const Spot spot(scene, 16);
        EXPECT_LT(degrees_from(spot.direction, azimuth, elevation), 0.05F) << azimuth;
        return spot.illuminance_lx;
    };
    const glm::vec3 sirius = star("sun.hour=22", 177.77F, 21.72F);
    const glm::vec3 betelgeuse = star("sun.hour=22", 194.50F, 45.10F);
    const glm::vec3 rigel = star("sun.hour=22", 203.02F, 27.78F);
    EXPECT_NEAR(2.5 * std::log10(sirius.g / betelgeuse.g), 0.45 + 1.44, 0.1);
    EXPECT_GT(betelgeuse.r, 1.5F * betelgeuse.b);
    EXPECT_GT(rigel.b, rigel.r);
    // Dubhe, as the sky turns, and Canopus in another land and year.
    EXPECT_NEAR(star("sun.hour=20", 38.51F, 40.72F).g / star("sun.hour=23", 49.63F, 60.60F).g, 1, 0.03);
    star("sun={date='2045-03-01', hour=12, latitude=-33.9, longitude=151.2}", 221.99F, 59.02F);
}

TEST(Stars, KeepTheirLightAsTheyMoveAndAtAnySize) {
    Scene scene = over_london({"sun.hour=22", "atmosphere.enabled=false", "moon.enabled=false",
                               "camera={heading=177.77, pitch=21.72, fov=1}"});
    const float first = Spot(scene, 16).illuminance_lx.g;
    for (const int side : {9, 16, 33, 200}) {
        scene.camera.heading += 0.017F;
        scene.camera.fov += 0.1F;
        EXPECT_NEAR(Spot(scene, side).illuminance_lx.g / first, 1, 0.02) << side;
    }
}

TEST(Refraction, LiftsAndFlattensTheSettingSun) {
    // Without the air its centre would be 0.27 degrees down. Saemundsson's formula lifts it by 0.52.
    const Scene scene = over_london(
        {"sun={latitude=40.7128, longitude=-74.006, date='2017-07-10', hour=20.4163, utc_offset=-4}",
         "camera={position=[0,20,0], heading=300.05, pitch=0.3, fov=1}", "atmosphere.aerosol_optical_depth=0.02"});
    const float airless = SkyAngles::of(Ephemeris(scene.sun).sun()).elevation;
    const float lift = 1.02F / 60 / std::tan(glm::radians(airless + 10.3F / (airless + 5.11F)));
    EXPECT_NEAR(airless, -0.27, 0.05);
    constexpr int side = 200;
    const Picture picture = render_final(scene, glm::ivec2(side));
    glm::ivec2 low(side);
    glm::ivec2 high(0);
    for (int i = 0; i < side * side; ++i) {
        const glm::ivec2 pixel(i % side, i / side);
        if (picture.at(pixel.x, pixel.y).r < 30 * picture.at(0, side - 1).r) continue;
        low = glm::min(low, pixel);
        high = glm::max(high, pixel + 1);
    }
    EXPECT_NEAR(0.3 + ((low.y + high.y) / 2.0 - side / 2.0) / side, airless + lift, 0.03);
    EXPECT_NEAR(static_cast<double>(high.y - low.y) / (high.x - low.x), 0.85, 0.03);
}

TEST(Night, LightPassesFromSunToMoonWithNoStep) {
    Scene scene = scene_with("cumulus", {"moon={azimuth=200, elevation=30, illuminance=10}", "fog.mean_free_path=4000",
                                         "quality={light_cells=24, shadow_size=128}", "clouds.layers.0.coverage=0.5"});
    for (const float elevation : {1.146F, -6.0F}) {
        scene.sun.elevation = elevation + 0.003F;
        const Picture before = render_final(scene, {24, 16});
        scene.sun.elevation = elevation - 0.003F;
        const Picture after = render_final(scene, {24, 16});
        for (std::size_t i = 0; i < before.pixels.size(); ++i)
            ASSERT_NEAR(after.pixels[i].g / before.pixels[i].g, 1, 0.025) << elevation << ' ' << i;
    }
}

TEST(Night, AWideTownLightsAnOvercastAsASlabWouldReflectIt) {
    const Scene scene =
        scene_with("", {"sun.illuminance=0", "moon.enabled=false", "stars.brightness=0", "atmosphere.enabled=false",
                        "terrain.enabled=false", "fog.enabled=false", "ground.albedo=[0,0,0]", "camera.pitch=90",
                        "town={luminance=2, color=[1,1,1], position=[0,0], radius=1e5}",
                        "clouds.layers.0={type='uniform', thickness=300, extinction=0.1}"});
    // Two-stream theory gives that slab a reflectance of 0.82.
    EXPECT_NEAR(render_final(scene, {4, 4}).mean().g / 2, 0.82, 0.1);
    renderer().reference_mode().draw(shot_of(scene, 0, {8, 8}), 32, 0);
    EXPECT_NEAR(Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2()).mean().g / 2, 0.82,
                0.1);
}

}  // namespace
}  // namespace virga::test
