// What a GPU does that this machine's driver does not: resets, slow compilers, and work that ends later.
#include <gtest/gtest.h>

#include <map>

#include "render/gl/driver.hpp"
#include "render/gl/readback.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

TEST(Driver, AfterAResetNothingIsReadBackOrCached) {
    renderer();
    Renderer fresh;
    int stored = 0;
    fresh.runner().set_cache({{}, [&](gl::Signature, const std::string&) { ++stored; }});
    const auto healthy =
        std::exchange(glad_glGetGraphicsResetStatus, []() -> GLenum { return GL_GUILTY_CONTEXT_RESET; });
    EXPECT_THROW(fresh.final_mode().draw(Shot::of(plain_land(), 0, {8, 8}), 1), gl::ContextLost);
    gl::Texture texture({"any"});
    EXPECT_THROW(std::ignore = texture.resize(glm::ivec2(1)).download(), gl::ContextLost);
    glad_glGetGraphicsResetStatus = healthy;
    glPopDebugGroup();
    EXPECT_EQ(stored, 0);
}

TEST(Driver, AShaderThatFailsIsNotCompiledAgain) {
    renderer();
    int reads = 0;
    gl::ShaderLibrary library([&](const std::string&) { return ++reads, "not GLSL"; });
    for (int frame = 0; frame < 3; ++frame) EXPECT_THROW(library.program({{"broken.comp"}}, true), gl::ShaderError);
    EXPECT_EQ(reads, 1);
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

}  // namespace
}  // namespace virga::test
