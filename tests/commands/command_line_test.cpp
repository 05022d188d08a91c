// The built program, as a script would use it.
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <stb_image.h>

#include <glm/geometric.hpp>
#include <nlohmann/json.hpp>
#include <numbers>
#include <regex>

#include "render/base/version.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/slabs.hpp"

namespace virga::test {
namespace {

const std::string bare_planet = "--set terrain.enabled=false --set clouds.enabled=false --set fog.enabled=false ";

TEST(CommandLine, ListsWhatItKnows) {
    const Folder folder;
    EXPECT_PRED2(contains, folder.virga("--version").out, version());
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
    const Folder folder;
    if (!contains(folder.virga("info").out, "Mesa")) GTEST_SKIP() << "only Mesa can be made to seem old";
    const Outcome outcome = folder.run("MESA_GL_VERSION_OVERRIDE=3.3 " VIRGA_BINARY " info");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_PRED2(contains, outcome.err, "needs OpenGL 4.5");
}

TEST(CommandLine, ADeviceIsChosenByNumberOrByNameAndSoftwareDrawsAWarning) {
    const Folder folder;
    const std::string render = "render --size 1x1 --samples 1 -o a.png " + bare_planet;
    const bool is_software = contains(folder.virga("info").out, "(software)");
    EXPECT_EQ(contains(folder.virga(render).err, "in software"), is_software);
    const Outcome chosen = folder.virga(render + "--device 0");
    EXPECT_TRUE(chosen.status == 0 && !contains(chosen.err, "in software")) << chosen.err;
    const Outcome absent = folder.virga(render + "--device abacus");
    EXPECT_TRUE(absent.status == 2 && contains(absent.err, "no 'abacus' among")) << absent.err;
}

TEST(CommandLine, CheckCatchesASkyThatARoundedMaskLeavesBlack) {
    const Folder folder;
    std::filesystem::copy(VIRGA_SOURCE "/shaders", folder / "shaders", std::filesystem::copy_options::recursive);
    // As a driver would, that stored this kind where no pass looks for it.
    folder.write("shaders/world/trace.frag",
                 std::regex_replace(folder.read("shaders/world/trace.frag"), std::regex("SKY_NEAR_EDGE"), "0.4"));
    // And as one would that kept a sampler which Mesa drops. That is no fault.
    const std::string march = std::regex_replace(folder.read("shaders/clouds/march/lit_points.glsl"),
                                                 std::regex("uniform bool is_lowest;"), "$& uniform sampler2D spare;");
    folder.write("shaders/clouds/march/lit_points.glsl",
                 std::regex_replace(march, std::regex(R"(is_lowest \? 1\.0)"), "$& + texelFetch(spare, texel, 0).r"));
    const Outcome outcome = folder.virga("check --shaders shaders");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_PRED2(contains, outcome.out, "FAILED the same with a prop and a lamp");
    EXPECT_PRED2(contains, outcome.out, "ok     sunlit ground");
    EXPECT_PRED2(contains, outcome.out, "note   clouds.march (clouds/march/march.frag): 'spare' is not given");
    EXPECT_FALSE(contains(outcome.out, "FAILED clouds.march")) << outcome.out;
}

TEST(CommandLine, PassesWritesAPictureOfEachPass) {
    const Folder folder;
    const Outcome outcome = folder.virga("passes --size 32x16 " + bare_planet + "-o frame");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(DataImage(folder.read("frame/01-sky-transmittance_lut.png"), "").size(), glm::ivec2(128, 64));
    EXPECT_PRED2(contains, outcome.out, "-post-display.png");
}

TEST(CommandLine, AnHdrHoldsAbsoluteLuminanceAndAJpegThePicture) {
    const Folder folder;
    const std::string ground = "render --size 8x8 --samples 1 " + bare_planet +
                               "--set atmosphere.enabled=false --set camera.pitch=-90 --set camera.fov=1 "
                               "--set ground.albedo=.5,.25,.125 --set sun.elevation=30 --set sun.illuminance=1e5 -o ";
    const auto first_pixel = [&](const std::string& name, const std::string& more = "") {
        EXPECT_EQ(folder.virga(ground + name + more).status, 0);
        return glm::vec3(DataImage(folder.read(name), name).at({0, 0}));
    };
    EXPECT_LT(glm::distance(first_pixel("a.hdr", " --white-luminance 15915"), {0.5F, 0.25F, 0.125F}), 0.01);
    EXPECT_LT(glm::distance(first_pixel("a.jpg"), first_pixel("a.png")), 0.02);
}

TEST(CommandLine, TheReferenceMatchesAPublishedSlab) {
    const Folder folder;
    save_scene(slab_cases[0].scene(0), folder / "slab.toml");
    ASSERT_EQ(
        folder.virga("render slab.toml --mode reference --size 24x24 --samples 128 --white-luminance 31831 -o a.exr")
            .status,
        0);
    EXPECT_NEAR(DataImage(folder.read("a.exr"), "a.exr").mean({0, 0}, {24, 24}).g / slab_cases[0].radiance[0], 1, 0.05);
}

TEST(CommandLine, TheInstalledProgramRendersAwayFromItsSource) {
    const Folder folder;
    const std::string build = std::filesystem::path(VIRGA_BINARY).parent_path().string();
    ASSERT_EQ(folder.run(fmt::format("cmake --install '{}' --prefix installed", build)).status, 0);
    EXPECT_EQ(folder.run("installed/bin/virga render --size 8x8 --samples 1 -o a.png " + bare_planet).out, "a.png\n");
    EXPECT_TRUE(std::filesystem::exists(folder / "installed/share/doc/virga/docs/guide.md"));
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
    for (const char* key : {"renderer", "size", "startup_ms", "frames_per_second"})
        EXPECT_TRUE(report.contains(key)) << key;
    EXPECT_GE(report.at("peak_gpu_memory_mb"), report.at("gpu_memory_mb"));
    EXPECT_LE(report.at("frame_ms").at("median"), report.at("frame_ms").at("max"));
    EXPECT_GT(report.at("cpu_ms"), 0);
    for (const auto& pass : report.at("passes")) {
        EXPECT_TRUE(
            std::regex_match(pass.at("name").get<std::string>(), std::regex(R"((sky|world|clouds|fog|post)\.\w+)")))
            << pass;
        EXPECT_GE(pass.at("mean_ms"), 0);
    }

    // As version 1 wrote it, with a time that this frame takes next to none of.
    auto earlier = report;
    for (const char* key : {"motion", "frames_per_second", "peak_gpu_memory_mb"}) earlier.erase(key);
    earlier["frame_ms"]["median"] = 1e9;
    folder.write("old.json", earlier.dump());
    const std::string compared = folder.virga("bench --size 64x36 --frames 4 --motion lapse --compare old.json").out;
    EXPECT_TRUE(std::regex_search(compared, std::regex(R"(frame, median .* was 1000000000.00  -100.0%)"))) << compared;
    EXPECT_PRED2(contains, compared, "world.shadow");
}

}  // namespace
}  // namespace virga::test
