// The built program, as a script would use it.
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <stb_image.h>

#include <glm/vec2.hpp>
#include <nlohmann/json.hpp>
#include <numbers>
#include <regex>

#include "app/files/file_io.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

const std::string bare_planet = "--set terrain.enabled=false --set clouds.enabled=false --set fog.enabled=false ";

TEST(CommandLine, ListsWhatItKnows) {
    const Folder folder;
    EXPECT_PRED2(contains, folder.virga("--version").out, VIRGA_VERSION);
    EXPECT_PRED2(contains, folder.virga("--help").out, "bench");
    EXPECT_PRED2(contains, folder.virga("presets").out, "cumulus\n");
    EXPECT_PRED2(contains, folder.virga("params").out, "clouds.layers.N.base (m)");
    EXPECT_PRED2(contains, folder.virga("info").out, "OpenGL:   4.");
}

TEST(CommandLine, TheParametersPageIsUpToDate) {
    EXPECT_TRUE(Folder().virga("params --markdown").out == read_file(VIRGA_SOURCE "/docs/parameters.md", 1U << 20U))
        << "run: build/virga params --markdown > docs/parameters.md";
}

TEST(CommandLine, ShowRoundTrips) {
    const Folder folder;
    const Outcome shown = folder.virga("show cumulus --set sun.elevation=12.3 --quality low");
    EXPECT_PRED2(contains, shown.out, "elevation = 12.3\n");
    folder.write("saved.toml", shown.out);
    EXPECT_EQ(folder.virga("show saved.toml").out, shown.out);
}

TEST(CommandLine, BadInputExitsWithTwoAndNamesTheCause) {
    const Folder folder;
    folder.write("bad.toml", "version = 1\n[fog]\nnois = 1\n");
    const std::vector<std::pair<std::string, std::string>> cases{
        {"show bad.toml", "bad.toml:3: unknown key 'fog.nois'"},
        {"show absent.toml", "absent.toml"},
        {"cumulos", "did you mean 'cumulus'"},
        {"show --set sun.elevation=100", "--set sun.elevation=100"},
        {"render -o a.png --size 0x5", "--size"},
        {"render -o a.png --time nan", "--time"},
        {"render -o a.png --view depths", "--view"},
        {"render -o a.gif", ".png"},
        {"render -o absent/a.png", "cannot write absent/a.png"},
        {"render -o a.png --frames 0-3", "####"},
        {"bench --frames 0", "--frames"},
        {"render", "--output"},
    };
    for (const auto& [arguments, cause] : cases) {
        const Outcome outcome = folder.virga(arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_PRED2(contains, outcome.err, cause);
    }
}

TEST(CommandLine, AnOldDriverGetsAPlainExplanation) {
    const Outcome outcome = Folder().run("LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=3.3 " VIRGA_BINARY " info");
    if (outcome.status == 0) GTEST_SKIP() << "this driver is not Mesa's, and cannot be made to seem old";
    EXPECT_EQ(outcome.status, 1);
    EXPECT_PRED2(contains, outcome.err, "needs OpenGL 4.5");
}

TEST(CommandLine, RendersASequenceInEitherMode) {
    const Folder folder;
    for (const std::string mode : {"final --samples 1", "realtime --warmup 2"}) {
        const Outcome outcome =
            folder.virga(fmt::format("render --size 33x19 --frames 9-10 -o f###.png {} --mode {}", bare_planet, mode));
        ASSERT_EQ(outcome.out, "f009.png\nf010.png\n") << outcome.err;
        EXPECT_PRED2(contains, outcome.err, "100%");
        glm::ivec2 size{0};
        stbi_info((folder / "f010.png").c_str(), &size.x, &size.y, nullptr);
        EXPECT_EQ(size, glm::ivec2(33, 19));
    }
}

TEST(CommandLine, AnExrHoldsAbsoluteLuminance) {
    const Folder folder;
    const Outcome outcome =
        folder.virga("render --size 1x1 --samples 1 -o a.exr " + bare_planet +
                     "--set atmosphere.enabled=false --set camera.pitch=-90 --set camera.fov=1 "
                     "--set 'ground.albedo=[0.5,0.5,0.5]' --set sun.elevation=30 --set sun.illuminance=1e5");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    Imf::RgbaInputFile file((folder / "a.exr").c_str());
    Imf::Rgba pixel;
    file.setFrameBuffer(&pixel, 1, 1);
    file.readPixels(0);
    const double lambertian = 0.5 * 1e5 * 0.5 / std::numbers::pi;
    EXPECT_NEAR(pixel.g * Imf::whiteLuminance(file.header()), lambertian, 0.005 * lambertian);
}

TEST(CommandLine, BenchWritesItsJson) {
    const Folder folder;
    const Outcome outcome = folder.virga("bench --size 64x36 --frames 4 --json b.json");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_PRED2(contains, outcome.out, "clouds.march");
    const auto report = nlohmann::json::parse(folder.read("b.json"));
    EXPECT_EQ(report.at("quality"), "medium");
    EXPECT_EQ(report.at("frames"), 4);
    for (const char* key : {"renderer", "size", "startup_ms", "gpu_memory_mb"})
        EXPECT_TRUE(report.contains(key)) << key;
    EXPECT_LE(report.at("frame_ms").at("median"), report.at("frame_ms").at("max"));
    for (const auto& pass : report.at("passes")) {
        EXPECT_TRUE(
            std::regex_match(pass.at("name").get<std::string>(), std::regex(R"((sky|world|clouds|fog|post)\.\w+)")))
            << pass;
        EXPECT_GE(pass.at("mean_ms"), 0);
    }
}

}  // namespace
}  // namespace virga::test
