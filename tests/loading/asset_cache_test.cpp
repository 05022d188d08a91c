#include <gtest/gtest.h>

#include <future>

#include <cstring>
#include "render/loading/asset_cache.hpp"
#include "tests/models/gltf_fixture.hpp"

namespace virga::test {
namespace {

TEST_F(Gltf, AFileIsReadOnceAndAgainWhenItOrItsBufferChanges) {
    Scene scene = scene_of(MadeGltf::square(), "made.gltf");
    scene.models.push_back(scene.models.front());
    AssetCache cache;
    const auto first = cache.load(scene, 0).data_of(scene.models[0]);
    std::ignore = cache.load(Scene{}, 0);
    cache.look_again();
    EXPECT_EQ(cache.load(scene, 1).data_of(scene.models[1]), first);

    MadeGltf wider = MadeGltf::square();
    const float width = 3;
    std::memcpy(&wider.bytes.at(sizeof(glm::vec3)), &width, sizeof width);
    folder.write("the data.bin", wider.bytes + "more");
    cache.look_again();
    EXPECT_EQ(cache.load(scene, 0).data_of(scene.models[0])->box.high.x, width);
}

TEST_F(Gltf, AskingForAFileNeverWaitsForIt) {
    const Scene scene = scene_of(MadeGltf::square());
    AssetCache cache;
    std::promise<void> go_on;
    const auto hindrance = cache.loader().add("slow", [wait = go_on.get_future().share()](const OnProgress&) {
        wait.wait();
        return 0;
    });
    const Supply early = cache.find(scene, 0);
    go_on.set_value();
    EXPECT_FALSE(early.is_whole || early.assets.data_of(scene.models[0]));
    EXPECT_TRUE(cache.load(scene, 0).data_of(scene.models[0]));
}

}  // namespace
}  // namespace virga::test
