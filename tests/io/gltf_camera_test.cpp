// Cameras from glTF files.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <numbers>

#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/key_edits.hpp"
#include "render/base/input_error.hpp"
#include "render/io/files/text.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/loading/scene_pack.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"

namespace virga::test {
namespace {

// docs/examples/blender_shot.py made both, with Blender 3.4.
constexpr const char* blenders_camera = VIRGA_SOURCE "/tests/scenes/blender/camera.gltf";
constexpr const char* blenders_marks = VIRGA_SOURCE "/tests/scenes/blender/marks.csv";

/// One camera, with one channel whose keys are at 1 and 3 s.
nlohmann::json keyed_camera(const nlohmann::json& target, const char* interpolation, const char* type,
                            std::vector<float> values) {
    const std::size_t width = std::string_view(type) == "SCALAR" ? 1 : static_cast<std::size_t>(type[3] - '0');
    const std::size_t count = values.size() / width;
    values.insert(values.begin(), {1, 3});
    std::string bytes = encode_base64(std::string(reinterpret_cast<const char*>(values.data()), 4 * values.size()));
    std::erase(bytes, '\n');
    nlohmann::json file = nlohmann::json::parse(R"({"asset": {"version": "2.0"}, "nodes": [{"camera": 0}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 1}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 2, "type": "SCALAR"}]})");
    file["buffers"] = {{{"byteLength", 4 * values.size()}, {"uri", "data:application/octet-stream;base64," + bytes}}};
    file["bufferViews"] = {{{"buffer", 0}, {"byteLength", 4 * values.size()}}};
    file["accessors"].push_back(
        {{"bufferView", 0}, {"byteOffset", 8}, {"componentType", 5126}, {"count", count}, {"type", type}});
    file["animations"] = {{{"samplers", {{{"input", 0}, {"output", 1}, {"interpolation", interpolation}}}},
                           {"channels", {{{"sampler", 0}, {"target", target}}}}}};
    return file;
}

Camera camera_in(const nlohmann::json& file, double time) {
    const Folder folder;
    folder.write("camera.gltf", file.dump());
    return shot_of(scene_with("", {"camera.file=" + (folder / "camera.gltf").string()}), time, {}).scene.camera;
}

TEST(GltfCamera, BlendersMoveLinesUpWithinAPixel) {
    // A small box is drawn on each mark, in a tile round where Blender saw it.
    constexpr glm::ivec2 size{960, 540};
    constexpr int tile = 24;
    std::ifstream marks(blenders_marks);
    int count = 0;
    std::string line;
    for (std::getline(marks, line); std::getline(marks, line); ++count) {
        std::ranges::replace(line, ',', ' ');
        double frame = 0;
        glm::vec3 point(0);
        glm::vec2 seen(0);
        std::istringstream(line) >> frame >> point.x >> point.y >> point.z >> seen.x >> seen.y;
        Scene scene =
            scene_with("", {"terrain.enabled=false", "ground.visible=false", "clouds.layers=[]", "fog.enabled=false",
                            std::string("camera.file=") + blenders_camera, "camera.file_origin=[500, 40, -200]"});
        scene.props = {{.position = point + scene.camera_file.origin, .on_ground = false, .size = glm::vec3(10)}};
        Shot shot = shot_of(scene, frame / 24, size, DebugView::depth);
        seen.y = size.y - seen.y;
        shot.tile = Tile{glm::ivec2(seen) - tile / 2, glm::ivec2(tile)};
        renderer().final_mode().draw(shot, 8);
        const Picture depths = Picture::of(renderer().output().linear());
        glm::vec3 sum(0);
        for (int i = 0; i < tile * tile; ++i) sum += depths.at(i % tile, i / tile).r * glm::vec3(i % tile, i / tile, 1);
        EXPECT_LT(glm::distance(glm::vec2(shot.tile->origin) + glm::vec2(sum) / sum.z + 0.5F, seen), 0.5) << line;
    }
    EXPECT_EQ(count, 8);
}

TEST(GltfCamera, FollowsEachKindOfInterpolation) {
    const nlohmann::json moves{{"node", 0}, {"path", "translation"}};
    EXPECT_EQ(camera_in(keyed_camera(moves, "LINEAR", "VEC3", {0, 5, 0, 8, 5, 0}), 1.5).position.x, 2);
    EXPECT_EQ(camera_in(keyed_camera(moves, "LINEAR", "VEC3", {0, 5, 0, 8, 5, 0}), 9).position.x, 8);
    EXPECT_EQ(camera_in(keyed_camera(moves, "STEP", "VEC3", {1, 5, 0, 8, 5, 0}), 2.9).position.x, 1);
    // x = t^3, from 1 to 27.
    const std::vector<float> cubic{0, 0, 0, 1, 5, 0, 3, 0, 0, 27, 0, 0, 27, 5, 0, 0, 0, 0};
    EXPECT_NEAR(camera_in(keyed_camera(moves, "CUBICSPLINE", "VEC3", cubic), 1.5).position.x, 3.375, 1e-5);
    // A third of a turn to the right, with its second quaternion given the long way round.
    const nlohmann::json turns = keyed_camera({{"node", 0}, {"path", "rotation"}}, "LINEAR", "VEC4",
                                              {0, 0, 0, 1, 0, std::sqrt(0.75F), 0, -0.5F});
    EXPECT_NEAR(camera_in(turns, 1.5).heading, 30, 1e-3);
    const nlohmann::json lens{
        {"path", "pointer"}, {"extensions", {{"KHR_animation_pointer", {{"pointer", "/cameras/0/perspective/yfov"}}}}}};
    EXPECT_NEAR(camera_in(keyed_camera(lens, "LINEAR", "SCALAR", {1, 0.5F}), 2).fov, glm::degrees(0.75), 1e-4);
}

TEST(GltfCamera, AFaultIsNamed) {
    const nlohmann::json good =
        keyed_camera({{"node", 0}, {"path", "translation"}}, "LINEAR", "VEC3", {0, 5, 0, 8, 5, 0});
    for (
        const auto& [cause, patch] : std::map<std::string, std::string>{
            {"no camera", R"({"nodes": [{}]})"},
            {"orthographic",
             R"({"cameras": [{"type": "orthographic", "orthographic": {"xmag": 1, "ymag": 1, "znear": 1, "zfar": 2}}]})"},
            {"no angle in radians",
             R"({"cameras": [{"type": "perspective", "perspective": {"yfov": 40, "znear": 1}}]})"},
            {"its own ancestor", R"({"nodes": [{"camera": 0, "children": [0]}]})"}}) {
        nlohmann::json file = good;
        file.merge_patch(nlohmann::json::parse(patch));
        try {
            camera_in(file, 0);
            ADD_FAILURE() << cause;
        } catch (const InputError& error) {
            EXPECT_TRUE(contains(error.what(), cause) && contains(error.what(), "camera.gltf")) << error.what();
        }
    }
}

TEST(GltfCamera, OneThatIsDroppedTakesTheShotAndTravelsWithTheScene) {
    Editor editor(scene_with("", {"terrain.enabled=false", "camera.position=[70, 400, 0]", "output.size=[500, 1000]"}),
                  "", 0);
    import_file(editor, renderer(), blenders_camera, {});
    settle(editor);
    EXPECT_TRUE(editor.scene().models.empty());
    EXPECT_EQ(editor.scene().camera_file.origin, glm::vec3(70, 0, 0));
    EXPECT_EQ(editor.scene().output.frames, glm::ivec2(0, 120));
    EXPECT_EQ(editor.scene().output.size, glm::ivec2(1000, 562));
    EXPECT_NEAR(editor.now().camera.position.y, 60, 1e-3);

    editor.set("camera.pitch", 40.0F);
    EXPECT_EQ(shot_of(editor.scene_on_screen(), 0, {}).scene.camera.pitch, 40);
    key_camera(editor);
    EXPECT_TRUE(contains(editor.notices.text(), "follows a file"));
    EXPECT_TRUE(editor.scene().tracks.empty());

    const Folder folder;
    EXPECT_EQ(pack_scene(editor.scene(), editor.assets(), folder / "shot.toml").count, 1);
    EXPECT_NEAR(shot_of(load_scene((folder / "shot.toml").string()), 2, {}).scene.camera.position.y, 330, 1e-3);
}

}  // namespace
}  // namespace virga::test
