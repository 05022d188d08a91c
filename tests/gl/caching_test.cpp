// What a frame keeps, and what it draws again.
#include <gtest/gtest.h>

#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

TEST(Memory, AFullHdFrameFitsIn200Megabytes) {
    renderer();
    Renderer fresh;
    const Shot shot = Shot::of(scene_with("cumulus"), 0, {1920, 1080});
    // The second frame begins the next shadow map.
    for (int frame = 0; frame < 2; ++frame) fresh.realtime_mode().draw(shot, 1.0F / 60);
    std::string largest;
    for (const auto& texture : fresh.runner().resources().textures()) {
        if (texture->bytes > 1'000'000) largest += std::to_string(texture->bytes) + ' ' + texture->spec.label + '\n';
    }
    EXPECT_LT(fresh.runner().resources().bytes(), 200'000'000U) << largest;
}

TEST(Caching, TablesAreRebuiltOnlyWhenTheirInputsChange) {
    Scene scene = scene_with("cumulus", {"clouds.layers.0.lifetime=0"});
    display_realtime(scene, {32, 18}, 1);
    gl::PassTimer& timer = renderer().runner().timer();
    const auto passes_run = [&] {
        timer.set_enabled(true);
        renderer().realtime_mode().draw(Shot::of(scene, 0.1, {32, 18}), 1.0F / 60);
        glFinish();
        timer.set_enabled(false);
        std::set<std::string> names;
        for (const gl::PassTime& pass : timer.collect()) names.insert(pass.name);
        return names;
    };
    const auto rebuilt = [&] {
        const std::set<std::string> run = passes_run();
        // The work of a small edit is spread over some frames.
        for (int frame = 0; frame < 20; ++frame) passes_run();
        std::string names;
        for (const char* name :
             {"sky.transmittance", "sky.view", "world.relief", "world.shadow", "clouds.pattern", "clouds.footprint"}) {
            if (run.contains(name)) names += std::string(name) + ' ';
        }
        return names;
    };
    scene.camera.heading += 5;
    EXPECT_EQ(rebuilt(), "");
    scene.sun.elevation += 1;
    EXPECT_EQ(rebuilt(), "sky.view world.shadow ");
    scene.atmosphere.ozone = 2;
    EXPECT_EQ(rebuilt(), "sky.transmittance sky.view ");
    scene.clouds.layers[0].coverage += 0.1F;
    EXPECT_EQ(rebuilt(), "clouds.footprint ");
    scene.clouds.layers[0].seed += 1;
    EXPECT_EQ(rebuilt(), "clouds.pattern clouds.footprint ");
}

TEST(Caching, APictureFromCachedTexturesOrAfterEditsIsThatOfAFreshStart) {
    renderer();
    std::map<std::uint64_t, std::string> files;
    int loaded = 0;
    const gl::BlobCache cache{[&](gl::Signature key) {
                                  return files.contains(key.value())          ? ++loaded,
                                         std::optional(files.at(key.value())) : std::nullopt;
                              },
                              [&](gl::Signature key, const std::string& bytes) { files[key.value()] = bytes; }};
    Scene scene = scene_with("cumulus", {"quality={light_cells=24, shadow_size=128}", "clouds.layers.0.size=1.7"});
    const auto picture_by = [&](Renderer& own) {
        own.final_mode().draw(Shot::of(scene, 0, {32, 18}), 1);
        return own.output().linear().download();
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
