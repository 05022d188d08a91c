// Sequences and videos.
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfStandardAttributes.h>
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numeric>

#include "app/export/export_job.hpp"
#include "app/export/light_scale.hpp"
#include "render/base/frame_rate.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

class Films : public testing::Test {
public:
    /// Empty land under a clear sky, and then these lines of TOML.
    static Scene bare(const std::string& lines) {
        return parse_scene("interpolation = 'linear'\nterrain.enabled = false\nclouds.enabled = false\n" + lines,
                           "film");
    }

    void shoot(const Scene& scene, ExportSettings settings) const {
        settings.path = (folder / settings.path).string();
        AssetCache cache;
        AssetFeed feed(cache);
        for (ExportJob job(scene, {}, {}, settings); !job.is_done();) job.step(renderer(), feed);
    }

    static ExportSettings frames(const char* name, int first, int last, double fps) {
        return {.path = name,
                .size = {32, 18},
                .still = {.samples = 1},
                .frames = glm::ivec2(first, last),
                .fps = fps,
                .white_cd_m2 = {}};
    }

    [[nodiscard]] DataImage image(const std::string& name) const { return {folder.read(name), name}; }
    [[nodiscard]] glm::vec3 mean_of(const std::string& name) const {
        return image(name).mean({0, 0}, image(name).size());
    }
    [[nodiscard]] float white_of(const std::string& name) const {
        return Imf::whiteLuminance(Imf::InputFile((folder / name).c_str()).header());
    }

    /// At night, a lamp out of the camera's reach flashes in frame 1 of 4 a second, and lights the right of the
    /// picture.
    static Scene flash() {
        return bare(
            "sun.elevation = -30\nexposure.adaptation = 2\nfog.enabled = false\n"
            "lamps = [{position = [300, 100, -2000], range = 800}]\n"
            "keyframes = [{time = 0, lamps.0.intensity = 500}, {time = 0.25, lamps.0.intensity = 1e7}, {time = 0.5, "
            "lamps.0.intensity = 500}]");
    }

    Folder folder;
};

TEST_F(Films, ALinearSequenceHasOneScaleHoweverItIsSplit) {
    shoot(flash(), frames("a#.exr", 0, 2, 4));
    shoot(flash(), frames("b#.exr", 2, 2, 4));
    EXPECT_EQ(white_of("a0.exr"), white_of("a1.exr"));
    EXPECT_EQ(folder.read("a2.exr"), folder.read("b2.exr"));

    ExportSettings given = frames("c#.exr", 2, 2, 4);
    given.white_cd_m2 = 2 * white_of("a2.exr");
    shoot(flash(), given);
    EXPECT_EQ(white_of("c2.exr"), given.white_cd_m2);
    EXPECT_NEAR(mean_of("c2.exr").g / mean_of("a2.exr").g, 0.5, 0.01);
}

TEST_F(Films, WhatWouldOverflowAHalfFloatIsSpreadAndKept) {
    for (const float white : {4e4F, 300.0F}) {
        const Scene scene =
            bare("camera = {position = [0, 30000, 0], pitch = -2, fov = 20}\nsun = {azimuth = 0, elevation = -2}");
        StillJob job(Shot::of(scene, 0, {96, 96}), {.format = PictureFormat::exr, .samples = 1});
        while (!job.is_drawn()) job.step(renderer());
        FinishedPicture picture = job.finish(renderer());
        const auto energy = [&] {
            const std::span pixels(picture.linear.data(), std::size_t{96} * 96);
            return std::accumulate(pixels.begin(), pixels.end(), glm::vec3(0)) * picture.notes.white_cd_m2.value_or(0);
        };
        const glm::vec3 before = energy();
        set_white(picture, white / 10);
        EXPECT_LT(glm::distance(energy() / before, glm::vec3(1)), 1e-3F);
        const std::span channels(&picture.linear.data()->r, std::size_t{3} * 96 * 96);
        EXPECT_EQ(std::ranges::max(channels), largest_half);
    }
}

TEST_F(Films, ExposureIgnoresAFlashAndAFrameDependsOnItsNumberAlone) {
    shoot(flash(), frames("a#.png", 0, 2, 4));
    shoot(flash(), frames("b#.png", 1, 1, 4));
    EXPECT_EQ(folder.read("a1.png"), folder.read("b1.png"));
    const auto sky_of = [&](const char* name) { return image(name).mean({0, 0}, {4, 3}).b; };
    EXPECT_NEAR(sky_of("a1.png") / sky_of("a0.png"), 1, 0.2);
    EXPECT_GT(mean_of("a1.png").g, 1.1F * mean_of("a0.png").g);
}

TEST_F(Films, ExposureIsSmoothThroughAWholeDay) {
    shoot(bare("sun = {mode = 'location', date = '2025-03-14'}\ncamera.heading = 265\n"
               "keyframes = [{time = 0, sun.hour = 0}, {time = 20, sun.hour = 24}]"),
          frames("#.png", 0, 479, 24));
    const auto level = [&](int frame) { return luminance(mean_of(fmt::format("{}.png", frame))); };
    float largest = 0;
    for (int frame = 0; frame < 479; ++frame) largest = std::max(largest, std::abs(level(frame + 1) - level(frame)));
    EXPECT_LT(largest, 0.03F);
    EXPECT_LT(level(0), 0.5F * level(240)) << "night looks like night";
    fmt::print("largest step between frames: {:.1f}%\n", 100 * largest);
}

TEST_F(Films, AShutterSmearsWhatMovesAndKeepsItsLight) {
    const Scene pan = bare(
        "sun = {azimuth = 0, elevation = 10}\ncamera.fov = 9\natmosphere.enabled = false\n"
        "keyframes = [{time = 0, camera.heading = -8}, {time = 2, camera.heading = 8}]");
    const auto width_and_light = [&](double shutter) {
        StillJob job(Shot::of(pan, 1, {64, 36}), {.format = PictureFormat::exr, .samples = 16}, [&](double share) {
            return Shot::of(pan, 1 + (share - 0.5) * shutter, {64, 36});
        });
        while (!job.is_drawn()) job.step(renderer());
        const FinishedPicture picture = job.finish(renderer());
        glm::vec2 sums(0);
        for (int x = 0; x < 64; ++x) sums += glm::vec2(picture.linear.at(x, 18).g > 100, picture.linear.at(x, 18).g);
        return sums;
    };
    const glm::vec2 sharp = width_and_light(0);
    const glm::vec2 smeared = width_and_light(0.5);
    EXPECT_NEAR(smeared.x - sharp.x, 15, 2);
    EXPECT_NEAR(smeared.y / sharp.y, 1, 0.1);
}

TEST_F(Films, AVideoHasItsFramesAndTheirColoursWhateverItsName) {
    const Scene scene =
        bare("sun = {azimuth = 0, elevation = 2}\npost.saturation = 2\nkeyframes = [{time = 0.5, camera.pitch = 10}]");
    const char* const name = "-a 'b' $(c); d%d.mp4";
    ExportSettings video = frames(name, 0, 0, 10);
    video.frames.reset();
    shoot(scene, video);
    shoot(scene, frames("still#.png", 5, 5, 10));
    std::filesystem::rename(folder / name, folder / "sky.mp4");
    ASSERT_EQ(
        folder.run("ffmpeg -i sky.mp4 -start_number 0 -sws_flags accurate_rnd+full_chroma_int video%d.png").status, 0);
    EXPECT_LT(glm::distance(mean_of("video5.png"), mean_of("still5.png")), 0.01F);
    EXPECT_FALSE(std::filesystem::exists(folder / "video6.png"));
    for (const char* tag :
         {"color_range=tv", "color_space=bt709", "color_primaries=bt709", "color_transfer=iec61966-2-1"})
        EXPECT_PRED2(contains, folder.run("ffprobe -show_streams sky.mp4").out, tag);
}

TEST_F(Films, AnNtscRateIsExactHoweverItIsGiven) {
    for (const auto& [fps, rate] : {std::pair(29.97, "30000/1001"), {23.976, "24000/1001"}, {12.5, "25/2"}}) {
        shoot(bare(""), frames("a.mp4", 0, 2, exact_rate(fps)));
        EXPECT_PRED2(contains, folder.run("ffprobe -show_streams a.mp4").out, fmt::format("r_frame_rate={}\n", rate));
    }
    folder.write("a.toml", "terrain.enabled = false\nclouds.enabled = false\noutput.fps = 59.94");
    for (const auto& [flag, rate] : {std::pair("", "60000/1001"), {"--fps 30000/1001", "30000/1001"}}) {
        ASSERT_EQ(
            folder.virga(fmt::format("render a.toml --size 16x16 --samples 1 --frames 0-2 -o a.mp4 {}", flag)).status,
            0);
        EXPECT_PRED2(contains, folder.run("ffprobe -show_streams a.mp4").out, fmt::format("r_frame_rate={}\n", rate));
    }
}

TEST_F(Films, OnlyAWholeFrameOfTheRightSizeIsSkipped) {
    for (const std::string& ending : file_kind::picture.endings) {
        const auto name = [&](int frame) { return fmt::format("{}{}", frame, ending); };
        const std::string pattern = "#" + ending;
        ExportSettings settings = frames(pattern.c_str(), 0, 3, 24);
        shoot(bare(""), settings);
        const std::string kept = folder.read(name(0));
        const std::string whole = folder.read(name(2));
        folder.write(name(1), "");
        folder.write(name(2), whole.substr(0, whole.size() - 9));
        ExportSettings smaller = frames(pattern.c_str(), 3, 3, 24);
        smaller.size = {32, 16};
        shoot(bare(""), smaller);

        settings.skip_existing = true;
        shoot(bare("camera.pitch = 60"), settings);
        EXPECT_EQ(folder.read(name(0)), kept) << ending;
        for (const int frame : {1, 2, 3}) {
            EXPECT_EQ(image(name(frame)).size(), settings.size) << name(frame);
            EXPECT_GT(glm::distance(mean_of(name(frame)), mean_of(name(0))), 0.02F) << name(frame);
        }
    }
}

TEST_F(Films, AVideoThatFailsSaysWhyAndLeavesNothing) {
    const Outcome missing = folder.run("PATH=/nowhere '" VIRGA_BINARY "' render --frames 0-1 -o sky.mp4");
    EXPECT_EQ(missing.status, 1);
    EXPECT_TRUE(contains(missing.err, "the program ffmpeg is not on the path")) << missing.err;
    EXPECT_TRUE(contains(folder.virga("render -o sky.mp4").err, "needs --frames"));
    EXPECT_TRUE(contains(folder.virga("render --frames 0-1 --size 33x18 -o sky.mp4").err, "must be even"));
    {
        AssetCache cache;
        AssetFeed feed(cache);
        ExportJob job(bare(""), {}, {}, frames((folder / "sky.mp4").c_str(), 0, 99, 10));
        while (job.progress() < 0.2) job.step(renderer(), feed);
    }
    for (const auto& entry : std::filesystem::directory_iterator(folder.path()))
        EXPECT_FALSE(contains(entry.path().filename().string(), "mp4") || entry.path().extension() == ".partial")
            << entry.path();
}

}  // namespace
}  // namespace virga::test
