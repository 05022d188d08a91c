// The branches that are kept for GPUs, on whatever driver this is.
#include <gtest/gtest.h>

#include <set>

#include "render/base/embedded.hpp"
#include "render/gl/work_clock.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

Renderer tuned_renderer(gl::Tuning tuning) {
    renderer();
    return Renderer(std::make_shared<gl::PassRunner>(gl::read_embedded_shader, gl::throw_problem, tuning));
}

/// In each mode, and as a shadow on the ground.
std::vector<Picture> pictures_by(Renderer& drawer) {
    const Shot shot =
        Shot::of(scene_with("", {"lamps.0={position=[0,425,-20], range=30, intensity=1e6}",
                                 "clouds.layers.0.precipitation=0.5", "fog={mean_free_path=390, max_height=430}",
                                 "fog.volumes.0={position=[-20,430,-60], size=[20,20,20], edge_fade=0}",
                                 "props.0={position=[15,430,-50], size=[8,8,8]}"}),
                 0, {32, 18});
    std::vector<Picture> pictures;
    drawer.realtime_mode().forget_history();
    drawer.realtime_mode().draw(shot, 1);
    pictures.push_back(Picture::of(drawer.output().display()));
    drawer.final_mode().draw(shot, 1);
    pictures.push_back(Picture::of(drawer.output().display()));
    drawer.reference_mode().draw(shot, 1, 0);
    pictures.push_back(Picture::of(drawer.output().display()));
    pictures.push_back(Picture::of(drawer.probe().ground_shadow(shot, {{0, 0}, shot.size}, 20000, 0)));
    return pictures;
}

TEST(Tuning, BothWaysDrawTheSamePictures) {
    renderer();
    const bool is_software = gl::tuning_of_driver() == gl::Tuning::software;
    Renderer other = tuned_renderer(is_software ? gl::Tuning::gpu : gl::Tuning::software);
    const std::vector<Picture> usual = pictures_by(renderer());
    const std::vector<Picture> tuned = pictures_by(other);
    for (std::size_t i = 0; i < usual.size(); ++i) EXPECT_GT(psnr(usual[i], tuned[i]), 55) << i;

    std::set<std::string> drawn;
    for (const gl::ShaderSource& source : other.runner().shaders().compiled_sources()) {
        if (contains(source.text, is_software ? "#define SOFTWARE_DRIVER 0" : "#define SOFTWARE_DRIVER 1"))
            drawn.insert("shaders/" + source.files.front());
    }
    for (const auto& [path, text] : embedded_files()) {
        if (path.starts_with("shaders/") && text.find("gl/hoist_uniforms.glsl\"") != std::string_view::npos) {
            EXPECT_TRUE(drawn.contains(std::string(path))) << path;
        }
    }
}

TEST(Tuning, TimerQueriesGiveEachPassOnceItHasFinished) {
    renderer();

    for (const gl::Tuning tuning : {gl::Tuning::gpu, gl::Tuning::software}) {
        gl::PassTimer timer(tuning);
        timer.set_enabled(true);
        for (const char* name : {"first", "second", "first"}) {
            timer.begin(name);
            timer.end();
        }
        glFinish();
        std::vector<std::string> names;
        for (const gl::PassTime& time : timer.collect()) {
            names.push_back(time.name);
            EXPECT_GE(time.ms, 0);
        }
        EXPECT_EQ(names, (std::vector<std::string>{"first", "second"}));
        EXPECT_TRUE(timer.collect().empty());

        gl::WorkClock clock(tuning);
        clock.time([] { render_final(Scene{}, {8, 8}); });
        glFinish();
        EXPECT_GT(clock.take_ms(), 0);
        EXPECT_FALSE(clock.take_ms());
    }
}

}  // namespace
}  // namespace virga::test
