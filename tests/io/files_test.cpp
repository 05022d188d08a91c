// Files as people save them, and files that must not be lost.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <stb_image_write.h>

#include <random>

#include "app/editor/document/notices.hpp"
#include "app/platform/disk_cache.hpp"
#include "render/base/input_error.hpp"
#include "render/io/files/numbered_name.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/image/map_files.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/io/image/png.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/random_scene.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

const std::string every_feature = VIRGA_SOURCE "/tests/scenes/every_feature_v1.toml";

std::string as_utf16(std::string_view latin1, bool big_endian) {
    std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char c : latin1) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

TEST(SceneText, EveryUsualWayOfSavingGivesTheSameScene) {
    const std::string clean =
        format_scene(parse_scene("[exposure]\nmode = 'manual'\n[[bookmarks]]\nname = 'Föhn'\nfov = 30.0\n", "a"));
    const std::string latin1 = "[exposure]\nmode = 'manual'\n[[bookmarks]]\nname = 'F\xF6hn'\nfov = 30\n";
    for (const std::string& text :
         {latin1, as_utf16(latin1, false), as_utf16(latin1, true),
          std::string("\xEF\xBB\xBF[Exposure]\r\nMODE = 'Manual'\r\n[[BookMarks]]\r\nName = 'Föhn'\r\nFov = 30")}) {
        EXPECT_EQ(format_scene(parse_scene(text, "a")), clean);
    }
}

TEST(SceneText, NamesWithQuotesAndPercentsStayText) {
    Scene scene;
    scene.bookmarks.push_back({{}, "50% \"a\\b\" {0} %s\n'''"});
    EXPECT_EQ(parse_scene(format_scene(scene), "a").bookmarks.at(0).name, scene.bookmarks[0].name);
}

TEST(SceneText, PathsMayHaveBackslashesSpacesAndAnyScriptAndBasesMayNotLoop) {
    const Folder folder;
    folder.write("the maps/天気.png", encode_png(Image<glm::u8vec3>({2, 2})));
    folder.write("sky/a.toml", "[[clouds.layers]]\nweather_map = \"..\\the maps\\天気.png\"\n");
    folder.write("b.toml", "base = \"sky\\a.toml\"\n");
    const Scene scene = load_scene((folder / "b.toml").string());
    ASSERT_TRUE(assets_of(scene).weather_of(scene.clouds.layers.at(0)));
    save_scene(scene, folder / "c.toml");
    EXPECT_PRED2(contains, folder.read("c.toml"), "weather_map = \"the maps/天気.png\"");

    folder.write("sky/a.toml", "\nbase = '../b.toml'\n");
    EXPECT_PRED2(contains, folder.virga("show b.toml").err, "a.toml:2: base loops back");
}

TEST(SceneText, MutatedScenesAndAssignmentsAreReadOrRefused) {
    const Scene original = load_scene(every_feature);
    const std::string original_text = format_scene(original);
    const std::vector<Slot> slots = all_slots(original);
    const std::string pieces = "[]{}=.,'\"\\#\n -+e0123456789\xFF";
    std::mt19937 random(1);
    const auto mutated = [&](std::string text, int edits) {
        for (int edit = 0; edit < edits; ++edit) {
            // Half the edits land on a value, since nearly any change to a key is refused.
            const std::size_t anywhere = random() % (text.size() + 1);
            const std::size_t value = std::min(text.find_first_of("0123456789", anywhere), text.size());
            text.replace(random() % 2 == 0 ? anywhere : value, random() % 3, random() % 3,
                         pieces[random() % pieces.size()]);
        }
        return text;
    };
    const int tries = 75 * rounds();
    int refused = 0;
    for (int round = 0; round < tries; ++round) {
        try {
            Scene read = original;
            if (round % 2 == 0) {
                read = parse_scene(mutated(original_text, 1 + round % 3), "a", VIRGA_SOURCE "/tests/scenes");
            } else {
                const Slot& slot = slots[random() % slots.size()];
                apply_assignment(read, slot.key() + mutated('=' + format_value(slot.get(original)), 1 + round % 3));
            }
            EXPECT_EQ(format_scene(parse_scene(format_scene(read), "b")), format_scene(read));
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, tries / 10);
    EXPECT_LT(refused, tries * 9 / 10);
}

// This file was written for version 1 and must never change.
TEST(Released, AVersionOneSceneWithEveryFeatureOpensWhole) {
    const Scene scene = load_scene(every_feature);
    ASSERT_EQ(scene.clouds.layers.size(), 3U);
    const WeatherImage& painted = *scene.clouds.layers[0].painting;
    EXPECT_EQ(painted.size, glm::ivec2(2, 2));
    EXPECT_EQ(painted.texels.at(1), glm::vec3(0x1234, 0x8000, 0xFFFF) / 65535.0F);
    EXPECT_TRUE(assets_of(scene).weather_of(scene.clouds.layers[1])->coverage_only);
    EXPECT_EQ(scene.clouds.placed.at(1).mode, PlacedMode::clear);
    EXPECT_TRUE(assets_of(scene).mask_of(scene.fog.volumes.at(0)));
    EXPECT_EQ(scene.lamps.at(0).type, LampType::spot);
    EXPECT_EQ(scene.props.at(0).count, 5);
    EXPECT_EQ(scene.bookmarks.at(0).name, "From the \"tower\"");
    EXPECT_FLOAT_EQ(scene_at(scene, 5).wind.speed, 15);
    EXPECT_EQ(parse_scene(format_scene(scene), "saved").clouds.layers[0].painting->texels, painted.texels);
}

void append(void* file, void* data, int size) {
    static_cast<std::string*>(file)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
}

TEST(WeatherImages, AreReadAsDataInEveryFormat) {
    const std::vector<unsigned char> bytes(64, 128);
    const std::vector<float> floats(64, 0.5F);
    std::array<std::string, 6> files;
    stbi_write_png_to_func(append, &files[0], 4, 8, 2, bytes.data(), 0);
    stbi_write_jpg_to_func(append, &files[1], 4, 8, 1, bytes.data(), 90);
    stbi_write_tga_to_func(append, &files[2], 4, 8, 1, bytes.data());
    stbi_write_bmp_to_func(append, &files[3], 4, 8, 1, bytes.data());
    stbi_write_hdr_to_func(append, &files[4], 4, 8, 1, floats.data());
    FinishedPicture exr;
    exr.linear = Image<glm::vec3>({4, 8});
    exr.linear.at(0, 0) = glm::vec3(0.5F);
    files[5] = encode_picture(exr, PictureFormat::exr);
    for (const std::string& file : files) {
        const auto image = decode_weather_image(file, "map");
        EXPECT_EQ(image->size, glm::ivec2(4, 8));
        EXPECT_TRUE(image->coverage_only);
        EXPECT_NEAR(image->texels[0].r, 0.5, 0.005);
        EXPECT_THROW(decode_weather_image(file.substr(0, 9), "map"), InputError);
    }
}

TEST(WeatherImages, FollowExifRotation) {
    std::vector<unsigned char> pixels(std::size_t{16} * 8, 0);
    for (std::size_t y = 0; y < 8; ++y) std::fill_n(&pixels[16 * y], 8, 255);
    std::string jpeg;
    stbi_write_jpg_to_func(append, &jpeg, 16, 8, 1, pixels.data(), 100);
    // Orientation 6: turn it clockwise, which takes the white left half to the top.
    jpeg.insert(2, std::string("\xFF\xE1\0\x1E"
                               "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0",
                               32));
    const DataImage image(jpeg, "turned");
    ASSERT_EQ(image.size(), glm::ivec2(8, 16));
    EXPECT_GT(image.mean({0, 0}, {8, 8}).r, 0.98F);
}

TEST(WeatherImages, EdgesThatDoNotMatchLeaveNoSeam) {
    Scene scene;
    scene.clouds.layers[0].painting =
        std::make_shared<WeatherImage>(WeatherImage{{2, 1}, true, {glm::vec3(0), glm::vec3(1)}});
    render_final(scene, {4, 4});
    const Picture map = Picture::of(renderer().probe().weather(0)->map());
    float steepest = 0;
    for (int x = 0; x < map.size.x; ++x)
        steepest = std::max(steepest, std::abs(map.at(x, 9).r - map.at((x + 1) % map.size.x, 9).r));
    EXPECT_LT(steepest, 0.15F);
}

TEST(MaskImages, SlicesRunFromNorthToSouth) {
    const Folder folder;
    Image<glm::u8vec3> slices({2, 1});
    slices.at(0, 0) = glm::u8vec3(255);
    folder.write("mask.png", encode_png(slices));
    Scene scene = scene_with(
        "", {"terrain.enabled=false", "clouds.enabled=false", "fog={mean_free_path=1e7, range=200}",
             "fog.volumes.0={position=[0,50,0], size=[60,20,60], mean_free_path=20, edge_fade=0, mask='image'}",
             "fog.volumes.0.mask_image=" + (folder / "mask.png").string()});
    for (const auto& [south, optical_depth] : {std::pair{-15, 1}, {15, 0}}) {
        scene.camera = {.position = {0, 100, south}, .pitch = -90, .fov = 1};
        EXPECT_NEAR(render_final(scene, {3, 3}, DebugView::fog_transmittance).centre().r, std::exp(-optical_depth),
                    0.01);
    }
}

TEST(NothingLost, AFullDiskOrAnInterruptLeavesTheOldFileWhole) {
    const Folder folder;
    folder.write("sky.png", "the old picture");
    const std::string render = VIRGA_BINARY " render -o sky.png --size 64x36 ";
    const Outcome full = folder.run("trap '' XFSZ; ulimit -f 2; " + render + "--samples 1");
    EXPECT_EQ(full.status, 1);
    EXPECT_PRED2(contains, full.err, "cannot write sky.png");
    const Outcome interrupted =
        folder.run("timeout --foreground --preserve-status -s INT 1 " + render + "--samples 1000000");
    EXPECT_EQ(interrupted.status, 1);
    EXPECT_PRED2(contains, interrupted.err, "interrupted");
    EXPECT_EQ(folder.read("sky.png"), "the old picture");
    EXPECT_FALSE(contains(folder.run("ls -A").out, "partial"));
}

TEST(NothingLost, AHangUpOrASecondInterruptLeavesNoPartOfAVideo) {
    for (const char* signals : {"kill -HUP $!", "kill -INT $!; kill -TERM $!"}) {
        const Folder folder;
        const Outcome outcome = folder.run(
            fmt::format("{} render --set clouds.enabled=false --size 64x36 --samples 1000 --frames 0-999 -o a.mp4 & "
                        "while kill -0 $! && ! ls -d .virga-*.partial; do sleep 0.05; done; sleep 0.3; {}; wait $!",
                        VIRGA_BINARY, signals));
        EXPECT_NE(outcome.status, 0);
        EXPECT_PRED2(contains, outcome.out, "partial");
        const std::string left = folder.run("ls -A").out;
        EXPECT_FALSE(contains(left, "partial") || contains(left, "mp4")) << signals;
    }
}

TEST(NothingLost, OnlyAFilesOwnNameHoldsAFrameNumber) {
    EXPECT_EQ(numbered_name("take #2/sky-##.png", 7), "take #2/sky-07.png");
    EXPECT_THROW(numbered_name("take #2/sky.png", 7), InputError);
}

TEST(NothingLost, ALackOfMemoryIsSaidInWords) {
    Notices notices;
    EXPECT_FALSE(notices.attempt([] { throw std::bad_alloc(); }));
    EXPECT_PRED2(contains, notices.text(), "not enough memory");
}

TEST(NothingLost, ADamagedCacheFileIsNotUsed) {
    const Folder folder;
    const gl::BlobCache cache = disk_cache(folder.path());
    cache.store({}, "texels");
    EXPECT_EQ(cache.load({}), "texels");
    const std::string name = std::filesystem::directory_iterator(folder.path())->path().filename().string();
    for (const std::string& damaged : {"T" + folder.read(name).substr(1), std::string()}) {
        folder.write(name, damaged);
        EXPECT_EQ(cache.load({}), std::nullopt);
    }
}

TEST(Assignments, TakeValuesAsPeopleTypeThem) {
    Scene scene;
    for (const char* typed : {"wind.speed=.5", "sun.disc=FALSE", "sun.hour=6:45", "terrain.offset=100,-50",
                              "'fog.range=1500 m'", "camera.position=(1, 2 ,3)"})
        apply_assignment(scene, typed);
    EXPECT_EQ(scene.wind.speed, 0.5F);
    EXPECT_FALSE(scene.sun.disc);
    EXPECT_EQ(scene.sun.hour, 6.75F);
    EXPECT_EQ(scene.terrain.offset, glm::vec2(100, -50));
    EXPECT_EQ(scene.fog.range, 1500);
    EXPECT_EQ(scene.camera.position, glm::vec3(1, 2, 3));
    apply_assignment(scene, "fog.range=2 km");
    EXPECT_EQ(scene.fog.range, 2000);
    for (const char* unclear : {"fog.range=1,500", "fog.range=2 ft", "fog.range=1,500 km", "sun.hour=6:75",
                                "terrain.offset=1,5,2,5", "wind.speed=nan"})
        EXPECT_THROW(apply_assignment(scene, unclear), InputError) << unclear;
}

}  // namespace
}  // namespace virga::test
