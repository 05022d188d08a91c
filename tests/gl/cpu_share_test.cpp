// What a frame asks of the CPU: no waits for the compiler or for the GPU, and few passes.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "render/gl/table.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

constexpr float frame_s = 1.0F / 60;

/// How often each shader runs in `work`.
std::map<std::string, int> shaders_run_by(const std::function<void()>& work) {
    std::map<std::string, int> runs;
    renderer().runner().set_observer([&](const gl::Pass& pass) { ++runs[pass.shader]; });
    work();
    renderer().runner().set_observer({});
    return runs;
}

TEST(CpuShare, ASliderMeetsOnlyProgramsThatWereExpected) {
    renderer();
    Renderer fresh;
    fresh.runner().stop_drawing();
    std::vector<std::shared_ptr<gl::CompileJob>> jobs;
    fresh.runner().shaders().set_background_compiler(
        [&](std::shared_ptr<gl::CompileJob> job) { jobs.push_back(std::move(job)); });
    std::set<const gl::CompileJob*> built;
    const auto surprises_in = [&](const Scene& scene) {
        const auto known = std::ssize(jobs);
        while (!fresh.runner().without_waiting_for_shaders([&] {
            fresh.realtime_mode().draw(Shot::of(scene, 0, {32, 18}), frame_s);
        })) {
            for (const auto& job : jobs) {
                if (job->is_needed && built.insert(job.get()).second) job->build();
            }
        }
        return std::count_if(jobs.begin() + known, jobs.end(), [](const auto& job) { return job->is_needed.load(); });
    };
    Scene scene = scene_with("cumulus", {"sun.elevation=3"});
    EXPECT_GT(surprises_in(scene), 20);
    for (const char* edit : {"sun.elevation=1", "sun.elevation=0", "sun.elevation=-3", "sun.elevation=-12",
                             "sun.elevation=30", "clouds.layers.0.precipitation=0.01", "fog.mean_free_path=500",
                             "lightning.rate=1", "post.sun_rays.intensity=0.1"}) {
        apply_assignment(scene, edit);
        EXPECT_EQ(surprises_in(scene), 0) << edit;
    }
}

TEST(CpuShare, AProgramsBinaryIsUsedAgainUnlessTheDriverRefusesIt) {
    renderer();
    GLint formats = 0;
    glGetIntegerv(GL_NUM_PROGRAM_BINARY_FORMATS, &formats);
    if (formats == 0) GTEST_SKIP() << "this driver offers no binaries";
    std::string kept;
    int stored = 0;
    const auto drawn_by_new_runner = [&] {
        gl::PassRunner runner([](const std::string& path) {
            return path == "seven.frag" ? "layout(location = 0) out vec4 result; void main() { result = vec4(7.0); }"
                                        : gl::read_embedded_shader(path);
        });
        runner.shaders().set_binary_cache({[&](gl::Signature) { return kept; },
                                           [&](gl::Signature, const std::string& bytes) {
                                               kept = bytes;
                                               ++stored;
                                           }});
        gl::Texture result({"result"});
        runner.run({.name = "seven", .shader = "seven.frag", .writes = {{"result", &result.resize(glm::ivec2(1))}}});
        return result.download().front().r;
    };
    EXPECT_EQ(drawn_by_new_runner(), 7);
    EXPECT_EQ(drawn_by_new_runner(), 7);
    EXPECT_EQ(stored, 1);
    kept.resize(kept.size() / 2);
    EXPECT_EQ(drawn_by_new_runner(), 7);
    EXPECT_EQ(stored, 2);
}

TEST(CpuShare, ThreeHundredMaterialsTakeNoMorePassesThanOne) {
    const auto passes_with = [](int materials) {
        const Folder folder;
        MadeGltf made = MadeGltf::square();
        for (std::size_t i = 0; std::cmp_less(i, materials); ++i) {
            made.root["materials"][i]["pbrMetallicRoughness"]["roughnessFactor"] = 1.0 / static_cast<double>(i + 1);
            made.root["meshes"][0]["primitives"][i] = made.primitive();
            made.root["meshes"][0]["primitives"][i]["material"] = i;
        }
        Scene scene = plain_land();
        apply_assignment(scene, "models.0.file=" + made.write(folder, "model.glb"));
        auto runs = shaders_run_by([&] { display_realtime(scene, {16, 9}, 1); });
        return std::pair(runs["models/gbuffer.frag"], runs["models/shadow.frag"]);
    };
    EXPECT_EQ(passes_with(1).first, 1);
    EXPECT_EQ(passes_with(300), passes_with(1));
}

TEST(CpuShare, AFlashsPlaceIsAskedForBeforeItsFrame) {
    Scene scene = scene_with("lightning", {"quality={light_cells=24, shadow_size=128}", "lightning.strikes=[]"});
    int first_lit = 0;
    while (flash_at(scene.lightning, first_lit * double{frame_s})) ++first_lit;
    const int last_dark_start = first_lit;
    while (!flash_at(scene.lightning, first_lit * double{frame_s})) ++first_lit;
    ASSERT_GT(first_lit, last_dark_start + 6);
    const auto surveys_in = [&](int first, int last) {
        return shaders_run_by([&] {
            for (int frame = first; frame <= last; ++frame)
                renderer().realtime_mode().draw(Shot::of(scene, frame * double{frame_s}, {16, 9}), frame_s);
        })["clouds/density/voxelize.comp"];
    };
    EXPECT_GT(surveys_in(first_lit - 6, first_lit - 2), 0);
    EXPECT_EQ(surveys_in(first_lit - 1, first_lit + 1), 0);
}

TEST(CpuShare, ATableGivesItsElementsBackAcrossItsRows) {
    renderer();
    std::vector<std::uint32_t> words(3 << gl::table_row_bits);
    std::iota(words.begin(), words.end(), 5U);
    gl::Table<std::uint32_t> table("words");
    table.upload(std::span(words).first(1));
    table.upload(words);
    gl::PassRunner runner([](const std::string& path) {
        return path == "table.frag"
                   ? "#include \"gl/table.glsl\"\n"
                     "layout(r32ui) readonly uniform uimage2D words;\n"
                     "layout(location = 0) out vec4 result;\n"
                     "void main() { result = vec4(imageLoad(words, in_table(1023 * int(gl_FragCoord.x)))); }"
                   : gl::read_embedded_shader(path);
    });
    gl::Texture result({"result", GL_RGBA32F});
    runner.run({.name = "table",
                .shader = "table.frag",
                .values = {{"words", table.image()}},
                .writes = {{"result", &result.resize(glm::ivec2(12, 1))}}});
    const std::vector<glm::vec4> read = result.download();
    for (std::size_t i = 0; i < read.size(); ++i) EXPECT_EQ(read[i].r, static_cast<float>(words.at(1023 * i)));
}

}  // namespace
}  // namespace virga::test
