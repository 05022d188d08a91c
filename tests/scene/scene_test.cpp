// Scenes: the table, files, keyframes and the sun. None of these needs OpenGL.
#include <gtest/gtest.h>

#include <random>

#include "render/base/input_error.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/loading/asset_cache.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/random_scene.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

std::string complaint_about(const std::string& text) {
    try {
        const Folder folder;
        folder.write("sky.toml", text);
        const SceneFile file = read_scene_file((folder / "sky.toml").string());
        AssetCache().wait_for(file.scene, 0).check(file.mentions);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

TEST(Parameters, EachHasHelpAndAValidDefault) {
    for (const Parameter& parameter : parameter_table().parameters) {
        EXPECT_TRUE(parameter.info.help.ends_with('.')) << parameter.key();
        EXPECT_EQ(Slot{&parameter}.checked(parameter.default_value), parameter.default_value);
    }
}

TEST(SceneFile, RandomScenesSurviveSaving) {
    std::mt19937 random(1);
    for (int i = 0; i < 20; ++i) {
        const Scene scene = random_scene(random);
        const Scene reread = parse_scene(format_scene(scene), "saved");
        ASSERT_EQ(all_slots(reread).size(), all_slots(scene).size());
        for (const Slot& slot : all_slots(scene)) EXPECT_EQ(slot.get(reread), slot.get(scene)) << slot.key();
    }
}

TEST(SceneFile, FaultsNameTheFileTheLineAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"[sun]\nelevaton = 3", "sky.toml:2: unknown key 'sun.elevaton'; did you mean 'sun.elevation'?"},
        {"\n\n[sun]\nelevation = 91", "sky.toml:4: sun.elevation must be a number from -90 to 90, not 91"},
        {"sun.elevation = nan", "sky.toml:1: sun.elevation must be a number"},
        {"sun.elevation = 1e300", "sky.toml:1: sun.elevation must be a number"},
        {"sun.elevation = 'high'", "not \"high\""},
        {"sun.date = '2025-02-30'", "must be a date"},
        {"camera.position = [1, 2]", "must be 3 numbers"},
        {"terrain.seed = 1.5", "must be a whole number"},
        {"[[clouds.layers]]\ntype = 'nimbus'", "sky.toml:2: clouds.layers.0.type must be one of stratus"},
        {"[clouds.layers]\nbase = 1", "begin each item with [[clouds.layers]]"},
        {"clouds.layers = [{}, {}, {}, {}, {}]", "the limit is 4"},
        {"[[clouds.layers]]\nweather_map = 'absent.png'", "sky.toml:2: cannot read"},
        {"[[clouds.placed]]\nlayer = 2", "no such layer"},
        {"[[clouds.placed]]\nmode = 'clear'\nshape = 'drawn'", "a clearing is a box or an ellipsoid"},
        {"clouds.placed = [{count = 200}, {count = 57}]", "with their copies, is 256"},
        {"[[clouds.placed]]\nstrokes = [\n{points = [[0, 0, 0]]},\n{tool = 'rub'}]", "sky.toml:4: a stroke's tool"},
        {"[[clouds.placed]]\nstrokes = [{points = [[0, 300, 0]]}]", "a share of the cloud's size"},
        {"[[clouds.placed]]\nstrokes = [{points = [0, 0, 0]}]", "must be a list such as"},
        {"[[clouds.placed]]\nstrokes = [{tool = 'fill', points = [[0, 0, 0]]}]", "a fill needs three"},
        {"[[clouds.placed]]\nstrokes = [{raduis = 0.1}]", "but no 'raduis'"},
        {"", "sky.toml is empty"},
        {"version = '1'", "without quotes"},
        {"\nversion = 5", "sky.toml:2: this Virga reads scenes of versions 1 to 4, not 5"},
        {"base = 'cumulos'", "did you mean 'cumulus'?"},
        {"[[keyframes]]\ncamera.pitch = 1", "sky.toml:1: a keyframe needs a time"},
        {"[[keyframes]]\ntime = 1\nfog.enabled = true", "sky.toml:3: fog.enabled cannot be keyed"},
        {"[sun]\nelevation = 0,5", "sky.toml:2: a number needs a decimal point"},
        {"[sun]\nhour = 1\nHour = 2", "given twice"},
        {"a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a = 1", "at most 16 parts"},
        {"lamps = [{shadows=true}, {shadows=true}, {shadows=true}, {shadows=true}, {shadows=true},\n"
         "{shadows=true}, {shadows=true}, {shadows=true}, {shadows=true}]",
         "sky.toml:2: lamps.8: the limit on lamps with shadows is 8"},
        {"\n[sun\n", "sky.toml:2: "},
    };
    for (const auto& [text, expected] : cases) EXPECT_PRED2(contains, complaint_about(text), expected);
}

TEST(SceneFile, AListReplacesTheBasesAndTheRestIsInherited) {
    const Scene scene = parse_scene("base = 'cumulus'\n[[clouds.layers]]\nbase = 700\n", "sky.toml");
    ASSERT_EQ(scene.clouds.layers.size(), 1U);
    EXPECT_EQ(scene.clouds.layers[0].base, 700);
    EXPECT_EQ(scene.clouds.layers[0].coverage, CloudLayer{}.coverage);
    EXPECT_EQ(scene.camera.position, load_scene("cumulus").camera.position);
}

TEST(SceneFile, SetTakesVectorsBareStringsAndNewItems) {
    const Scene scene = scene_with("", {"camera.position=[0,900,0]", "clouds.layers.1.type=cirrus",
                                        "sun.date=2001-02-03", "clouds.phase={forward=0.5}"});
    EXPECT_EQ(scene.camera.position, glm::vec3(0, 900, 0));
    EXPECT_EQ(scene.clouds.layers.at(1).type, cloud_type("cirrus"));
    EXPECT_EQ(scene.sun.date, "2001-02-03");
    EXPECT_EQ(scene.clouds.phase.forward, 0.5F);
    EXPECT_THROW(scene_with("", {"clouds.layers.2.base=1"}), InputError);
}

TEST(SceneFile, TheDefaultQualityIsTheMediumTier) {
    Scene scene;
    apply_quality(scene, "medium");
    EXPECT_EQ(format_scene(scene), format_scene(Scene{}));
}

TEST(Keyframes, InterpolateHoldTheirEndsAndSurviveSaving) {
    Scene scene = scene_with("", {"interpolation=linear", "clouds.layers.1.base=3000"});
    add_keyframe(scene, "clouds.layers.1.coverage", 4, 0.8F);
    add_keyframe(scene, "clouds.layers.1.coverage", 0.5, 0.1F);
    scene = parse_scene(format_scene(scene), "saved");
    const auto coverage = [&](double time) { return scene_at(scene, time).clouds.layers.back().coverage; };
    EXPECT_FLOAT_EQ(coverage(0), 0.1F);
    EXPECT_FLOAT_EQ(coverage(1), 0.2F);
    EXPECT_FLOAT_EQ(coverage(9), 0.8F);

    scene.interpolation = Interpolation::smooth;
    EXPECT_FLOAT_EQ(coverage(2.25), 0.45F);
    EXPECT_LT(coverage(1), 0.15F);
    remove_item(scene, *find_list("clouds.layers"), 0);
    EXPECT_FLOAT_EQ(coverage(9), 0.8F);
}

TEST(Wind, DriftIsTheIntegralOfAKeyedSpeed) {
    Scene scene = scene_with("", {"interpolation=linear", "wind.direction=270"});
    add_keyframe(scene, "wind.speed", 0, 0);
    add_keyframe(scene, "wind.speed", 10, 20);
    EXPECT_NEAR(drift_at(scene, 3).layers_m[0].x, 9, 1e-4);
    EXPECT_NEAR(drift_at(scene, 15).layers_m[0].x, 200, 1e-3);
    EXPECT_NEAR(drift_at(scene, 15).layers_m[0].y, 0, 1e-6);
}

TEST(Wind, ATableOfTenThousandKeysGivesTheirIntegralAtAnyTime) {
    Scene scene = scene_with("", {"interpolation=linear", "wind.direction=270"});
    // A saw between 0 and 10 m/s.
    for (int key = 0; key < 10000; ++key) add_keyframe(scene, "wind.speed", key, key % 2 == 0 ? 0.0F : 10.0F);
    const DriftTable table(scene);
    EXPECT_NEAR(table.at(9000.5).layers_m[0].x, 45001.25, 0.01);
    EXPECT_NEAR(table.at(3).layers_m[0].x, 15, 1e-4);
    EXPECT_NEAR(table.at(10009).layers_m[0].x, 49995 + 100, 0.01);
    scene.sun.elevation = 3;
    EXPECT_TRUE(table.suits(scene));
    add_keyframe(scene, "wind.speed", 5, 1.0F);
    EXPECT_FALSE(table.suits(scene));
}

TEST(Space, AzimuthRunsClockwiseFromNorth) {
    EXPECT_LT(glm::distance(direction_from(0, 0), {0, 0, -1}), 1e-6F);
    EXPECT_LT(glm::distance(direction_from(90, 0), {1, 0, 0}), 1e-6F);
}

// Reda and Andreas, "Solar Position Algorithm for Solar Radiation Applications", NREL/TP-560-34302.
TEST(Sun, MatchesTheWorkedExampleFromNrel) {
    const SkyAngles sun =
        SkyAngles::of(Ephemeris(scene_with("", {"sun={mode='location', latitude=39.742476, longitude=-105.1786, "
                                                "date=2003-10-17, hour=12.508333, utc_offset=-7}"})
                                    .sun)
                          .sun());
    EXPECT_NEAR(sun.elevation, 39.872, 0.02);
    EXPECT_NEAR(sun.azimuth, 194.340, 0.02);
}

}  // namespace
}  // namespace virga::test
