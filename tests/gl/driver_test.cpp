// What a GPU does that this machine's driver does not: resets, slow compilers, and work that ends later.
#include <gtest/gtest.h>

#include <map>

#include "app/window/frame_pacer.hpp"
#include "render/gl/driver.hpp"
#include "render/gl/readback.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

Scene plain_land() {
    return scene_with("", {"clouds.enabled=false", "terrain.enabled=false", "exposure.mode=manual"});
}

TEST(Driver, AfterAResetNothingIsReadBackOrCached) {
    renderer();
    Renderer fresh;
    int stored = 0;
    fresh.runner().set_cache({{}, [&](gl::Signature, const std::string&) { ++stored; }});
    const auto healthy =
        std::exchange(glad_glGetGraphicsResetStatus, []() -> GLenum { return GL_GUILTY_CONTEXT_RESET; });
    EXPECT_THROW(fresh.draw_final(Shot::of(plain_land(), 0, {8, 8}), 1), gl::ContextLost);
    gl::Texture texture({"any"});
    EXPECT_THROW(std::ignore = texture.resize(glm::ivec2(1)).download(), gl::ContextLost);
    glad_glGetGraphicsResetStatus = healthy;
    glPopDebugGroup();
    EXPECT_EQ(stored, 0);
}

TEST(Driver, AFrameNeverWaitsForAShaderAndIsWholeOnceTheyCome) {
    renderer();
    Renderer fresh;
    std::vector<std::packaged_task<std::shared_ptr<const gl::Program>()>> waiting;
    fresh.runner().shaders().set_background_compiler([&](std::vector<gl::ShaderSource> stages) -> gl::BuiltProgram {
        return waiting
            .emplace_back([sources = std::move(stages)] { return std::make_shared<const gl::Program>(sources); })
            .get_future();
    });
    FramePacer pacer;
    const auto compile_and_draw = [&](const Scene& scene) {
        for (auto& build : std::exchange(waiting, {})) build();
        pacer.draw(fresh, Shot::of(scene, 0, {32, 18}), 0);
    };
    Scene scene = plain_land();
    compile_and_draw(scene);
    EXPECT_FALSE(pacer.is_current());
    compile_and_draw(scene);
    const Picture day = Picture::of(fresh.display());
    EXPECT_EQ(day.pixels, display_realtime(scene, {32, 18}, 1).pixels);

    scene.sun.elevation = -1;
    compile_and_draw(scene);
    EXPECT_EQ(Picture::of(fresh.display()).pixels, day.pixels);
    compile_and_draw(scene);
    EXPECT_TRUE(pacer.is_current());
    EXPECT_EQ(Picture::of(fresh.display()).pixels, display_realtime(scene, {32, 18}, 1).pixels);
}

TEST(Driver, AShaderThatFailsIsNotCompiledAgain) {
    renderer();
    int reads = 0;
    gl::ShaderLibrary library([&](const std::string&) { return ++reads, "not GLSL"; });
    for (int frame = 0; frame < 3; ++frame) EXPECT_THROW(library.program({"broken.comp"}, {}, true), gl::ShaderError);
    EXPECT_EQ(reads, 1);
}

TEST(Driver, TheScaleFollowsTheWorkAndNotTheWaitForVsync) {
    FramePacer pacer;
    pacer.target_ms = 1e5;
    Scene scene = plain_land();
    for (int frame = 0; frame < 30; ++frame) {
        ++scene.camera.heading;
        pacer.draw(renderer(), Shot::of(scene, 0, {32, 18}), 1000);
    }
    EXPECT_EQ(pacer.scale(), 1);
    pacer.target_ms = 1e-4F;
    for (int frame = 0; frame < 30; ++frame) {
        ++scene.camera.heading;
        pacer.draw(renderer(), Shot::of(scene, 0, {32, 18}), 0);
    }
    EXPECT_EQ(pacer.scale(), 0.25F);
}

TEST(Driver, ARestingViewEndsAsTheFinalPicture) {
    FramePacer pacer;
    const Shot shot = Shot::of(plain_land(), 0, {300, 200});
    for (int frame = 0; frame < 1000 && !pacer.is_idle(); ++frame) pacer.draw(renderer(), shot, 0);
    ASSERT_TRUE(pacer.is_idle());
    const Picture rested = Picture::of(renderer().display());
    EXPECT_GT(psnr(rested, display_final(shot.scene, shot.size, 16)), 45);
}

TEST(Driver, AReadbackGivesWhatWasAskedForBefore) {
    renderer();
    gl::Texture texture({"any", GL_RGBA32F});
    const std::array<glm::vec4, 1> texel{{{1, 2, 3, 4}}};
    texture.resize(glm::ivec2(1)).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(texel)));
    gl::Readback readback;
    EXPECT_TRUE(readback.of(texture).empty());
    glFinish();
    EXPECT_EQ(readback.of(texture).at(0), texel[0]);
}

TEST(Caching, APictureFromCachedTexturesOrAfterEditsIsThatOfAFreshStart) {
    renderer();
    std::map<std::uint64_t, std::string> files;
    int loaded = 0;
    const gl::TextureCache cache{[&](gl::Signature key) {
                                     return files.contains(key.value())          ? ++loaded,
                                            std::optional(files.at(key.value())) : std::nullopt;
                                 },
                                 [&](gl::Signature key, const std::string& bytes) { files[key.value()] = bytes; }};
    Scene scene = scene_with("cumulus", {"quality={light_cells=24, shadow_size=128}", "clouds.layers.0.size=1.7"});
    const auto picture_by = [&](Renderer& own) {
        own.draw_final(Shot::of(scene, 0, {32, 18}), 1);
        return own.linear().download();
    };
    Renderer first;
    first.runner().set_cache(cache);
    const std::vector<glm::vec4> fresh = picture_by(first);
    Renderer second;
    second.runner().set_cache(cache);
    scene.clouds.layers[0].size = 1;
    EXPECT_NE(picture_by(second), fresh);
    scene.clouds.layers[0].size = 1.7F;
    EXPECT_EQ(picture_by(second), fresh);
    EXPECT_EQ(loaded, std::ssize(files));
}

}  // namespace
}  // namespace virga::test
