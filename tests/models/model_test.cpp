// glTF models, from the file to the picture.
#include <gtest/gtest.h>

#include <numbers>

#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/scene_files.hpp"
#include "app/editor/scene_objects.hpp"
#include "render/io/files/numbered_name.hpp"
#include "tests/models/gltf_fixture.hpp"

namespace virga::test {
namespace {

constexpr float half_turn = std::numbers::pi_v<float>;

TEST_F(Gltf, AMirroredNestedMeshIsAtItsTrueDistance) {
    MadeGltf made = MadeGltf::square();
    made.root["nodes"] = {{{"children", {1}}, {"translation", {0, 0, -4}}, {"scale", {-2, 2, 2}}},
                          {{"children", {2}}, {"rotation", {0, std::sin(half_turn / 12), 0, std::cos(half_turn / 12)}}},
                          {{"mesh", 0}, {"matrix", {3, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1}}}};
    Scene scene = scene_of(made);
    // It runs west and away, at 30 degrees, from 2 m along that line to 8 m.
    for (const float x : {-2.0F, -6.5F})
        EXPECT_NEAR(depth_at(scene, {x, 1}), 14 - x * std::tan(half_turn / 6), 0.01) << x;
    for (const float x : {-1.5F, -7.2F, 3.0F}) EXPECT_EQ(depth_at(scene, {x, 1}), 0) << x;
    scene.models[0].scale = 0.5F;
    scene.models[0].position.z = -30;
    EXPECT_NEAR(depth_at(scene, {-2, 0.5F}), 42 + 2 * std::tan(half_turn / 6), 0.01);
}

TEST_F(Gltf, ABackShowsOnlyIfItsMaterialIsDoubleSided) {
    MadeGltf made = textured(matt(), {});
    Scene scene = scene_of(made);
    scene.models[0].rotation.x = 180;
    EXPECT_EQ(depth_at(scene, {-0.5F, 0.5F}), 0);
    made.root["materials"][0]["doubleSided"] = true;
    scene = scene_of(made);
    const float front = render_final(scene, {3, 3}).centre().g;
    scene.models[0].rotation.x = 180;
    scene.camera.position.x = -0.5F;
    EXPECT_NEAR(render_final(scene, {3, 3}).centre().g / front, 1, 0.01);
}

TEST_F(Gltf, StripsFansAndSparseInterleavedAccessorsGiveTheSameSquare) {
    for (const int mode : {5, 6}) {
        MadeGltf made = MadeGltf::square();
        made.primitive()["mode"] = mode;
        made.primitive()["indices"] = made.accessor<std::uint8_t>(
            mode == 5 ? std::vector<std::uint8_t>{0, 1, 2, 3} : std::vector<std::uint8_t>{0, 1, 3, 2}, "SCALAR", 5121);
        const std::size_t positions =
            made.accessor<glm::vec4>({{0, 0, 0, 9}, {1, 0, 0, 9}, {0, 1, 0, 9}, {7, 7, 7, 9}}, "VEC3");
        made.root["bufferViews"].back()["byteStride"] = 16;
        made.root["accessors"][positions]["sparse"] = {
            {"count", 1},
            {"indices", {{"bufferView", made.view<std::uint8_t>({3})}, {"componentType", 5121}}},
            {"values", {{"bufferView", made.view<glm::vec3>({{1, 1, 0}})}}}};
        made.primitive()["attributes"]["POSITION"] = positions;
        const Scene scene = scene_of(made, "made.gltf");
        for (const glm::vec2 place : {glm::vec2(0.1F, 0.2F), {0.9F, 0.8F}, {0.1F, 0.8F}, {0.9F, 0.2F}})
            EXPECT_NEAR(depth_at(scene, place), 10, 0.01) << mode;
    }
}

TEST_F(Gltf, InstancesAreDrawnWhereTheyStandMirroredOrNot) {
    for (const std::size_t count : {2U, 9000U}) {
        std::vector<glm::vec3> moves(count, {0, 0, 50});
        std::vector<glm::vec3> scales(count, {1, 1, 1});
        moves.front() = {5, 0, -1};
        moves.back() = {-5, 0, -2};
        scales.back().x = -1;
        MadeGltf made = MadeGltf::square();
        made.root["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = {
            {"TRANSLATION", made.accessor(moves, "VEC3")}, {"SCALE", made.accessor(scales, "VEC3")}};
        const Scene scene = scene_of(made);
        EXPECT_EQ(model_in(scene, 0)->vertices.size(), count == 2 ? 8 : 4);
        EXPECT_NEAR(depth_at(scene, {5.5F, 0.5F}), 11, 0.01);
        EXPECT_NEAR(depth_at(scene, {-5.5F, 0.5F}), 12, 0.01);
    }
}

TEST_F(Gltf, AMattSurfaceHasItsTexturesAndItsVerticesColours) {
    MadeGltf made = textured(matt(), {255, 188, 255});
    made.root["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"]["index"] = 0;
    made.primitive()["attributes"]["COLOR_0"] = made.accessor(std::vector<glm::vec3>(4, {1, 1, 0.25F}), "VEC3");
    const glm::vec3 albedo =
        render_final(scene_of(made), {3, 3}).centre() / (1000 * std::cos(half_turn / 6) / half_turn);
    EXPECT_LT(glm::distance(albedo, {1, 0.5F, 0.25F}), 0.04) << albedo.r << ' ' << albedo.g << ' ' << albedo.b;
}

TEST_F(Gltf, ANormalMapsGreenTiltsTheSurfaceUpAndItsRedToTheRight) {
    nlohmann::json material = matt();
    material["normalTexture"]["index"] = 0;
    const auto lit = [&](glm::u8vec3 normal, float azimuth, float elevation) {
        Scene scene = scene_of(textured(material, normal));
        scene.sun.azimuth = azimuth;
        scene.sun.elevation = elevation;
        return render_final(scene, {3, 3}).centre().g * half_turn / 1000;
    };
    EXPECT_NEAR(lit({128, 218, 218}, 180, 45), 1, 0.04);
    EXPECT_NEAR(lit({218, 128, 218}, 135, 5), 1, 0.04);
}

TEST_F(Gltf, AlphaMasksAndBlendsAndEmissionIsInCandela) {
    nlohmann::json material = matt();
    material["emissiveFactor"] = {0, 0.5, 0};
    material["pbrMetallicRoughness"]["baseColorFactor"] = {0, 0, 0, 0.3};
    for (const auto& [mode, cover] : {std::pair{"OPAQUE", 1.0}, {"MASK", 0.0}, {"BLEND", 0.3}}) {
        material["alphaMode"] = mode;
        Scene scene = scene_of(textured(material, {}));
        scene.sun.illuminance = 0;
        EXPECT_NEAR(render_final(scene, {8, 8}, DebugView::beauty, 4).mean().g / 500, cover, 0.03) << mode;
    }
}

TEST_F(Gltf, ItsLightsAreLampsAndItCastsShadows) {
    MadeGltf made = textured(matt(), {});
    made.root["extensions"]["KHR_lights_punctual"]["lights"] = {
        {{"type", "spot"}, {"intensity", 400}, {"spot", {{"outerConeAngle", 0.3}}}}};
    made.root["nodes"][0]["children"] = {1};
    made.root["nodes"][1] = {{"translation", {0.5, 0.5, 2}}, {"extensions", {{"KHR_lights_punctual", {{"light", 0}}}}}};
    Scene scene = scene_of(made);
    scene.sun.illuminance = 0;
    EXPECT_NEAR(render_final(scene, {3, 3}).centre().g / (400 / 4.0 / half_turn), 1, 0.04);

    scene = scene_of(MadeGltf::square());
    scene.ground.albedo = glm::vec3(0.5F);
    scene.models[0].position.y = 0;
    scene.models[0].scale = 4;
    scene.camera = {.position = {2, 10, -3}, .pitch = -90, .fov = 2};
    EXPECT_LT(render_final(scene, {3, 3}).centre().g, 1);
    scene.models[0].visible = false;
    EXPECT_NEAR(render_final(scene, {3, 3}).centre().g, 1000 * 0.5 * 0.5 / half_turn, 1);
}

TEST_F(Gltf, ABrokenFileIsRefusedWithItsCause) {
    const auto fault_with = [&](const char* where, const nlohmann::json& value) {
        MadeGltf made = MadeGltf::square();
        made.root[nlohmann::json::json_pointer(where)] = value;
        return fault_of(made);
    };
    for (const auto& [where, value, cause] : std::vector<std::tuple<const char*, nlohmann::json, const char*>>{
             {"/accessors/0/count", 3, "the index 3, but only 3 vertices"},
             {"/accessors/0/count", 5, "accessor 0: its 5 elements need 60 bytes"},
             {"/bufferViews/0/byteOffset", 4000, "buffer view 0: it takes 48 bytes from byte 4000"},
             {"/nodes/0/mesh", 4, "item 4 of its meshes, but has 1"},
             {"/nodes/0/children", {0}, "its own ancestor"},
             {"/extensionsRequired", {"EXT_mesh_manifold"}, "EXT_mesh_manifold, which Virga does not read. Export"},
             {"/buffers/0/uri", "https://example.invalid/the data.bin", "nothing from the network"},
             {"/buffers/0/uri", "lost.bin", "lost.bin"},
             {"/asset/version", "1.0", "glTF 2.0"}}) {
        const std::string fault = fault_with(where, value);
        EXPECT_TRUE(contains(fault, cause) && contains(fault, "made.gltf")) << where << ": " << fault;
    }
}

TEST_F(Gltf, AnyDamageToAFileIsRefusedOrRead) {
    MadeGltf made = textured(matt(), {});
    made.write(folder, "whole.glb");
    const std::string whole = folder.read("whole.glb");
    std::size_t refused = 0;
    for (std::size_t at = 0; at < whole.size(); ++at) {
        std::string damaged = whole;
        damaged[at] = at % 2 == 0 ? '9' : '\xFF';
        folder.write("damaged.glb", at % 7 == 0 ? whole.substr(0, at) : damaged);
        try {
            model_in(folder / "damaged.glb");
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, whole.size() / 2);
}

TEST_F(Gltf, ALostTextureIsAWarningAndALostModelCanBeFound) {
    MadeGltf made = textured(matt(), {});
    made.root["materials"][0]["normalTexture"]["index"] = 0;
    made.root["images"][0]["uri"] = "lost.png";
    const std::string file = made.write(folder, "made.glb");
    EXPECT_TRUE(contains(model_in(file)->warnings.at(0), "lost.png"));

    folder.write("scene.toml", "[[models]]\nfile = 'old/made.glb'\n");
    const Outcome outcome = folder.virga("render scene.toml --size 8x8 -o a.png");
    EXPECT_TRUE(outcome.status == 2 && contains(outcome.err, "models.0.file")) << outcome.err;
    Editor editor(Scene{}, "", 0);
    open_scene(editor, (folder / "scene.toml").string(), {});
    settle(editor);
    ASSERT_EQ(editor.document().name(), "scene.toml");
    relink_file(editor, editor.scene().models[0].file, file);
    settle(editor);
    EXPECT_EQ(model_in(editor.scene(), 0)->indices.size(), 6);
}

TEST_F(Gltf, OneThatIsDroppedStandsOnTheGroundInView) {
    Scene scene;
    scene.camera = {.position = {0, ground_altitude(scene, {0, 0}) + 1.7F, 0}, .pitch = 0};
    Editor editor(scene, "", 0);
    add_model(editor, MadeGltf::square().write(folder, "made.glb"), renderer());
    EXPECT_TRUE(editor.is_reading() && editor.scene().models.empty());
    settle(editor);
    const glm::vec3 centre = editor.selection.object.centre(editor, renderer());
    EXPECT_NEAR(centre.x, 0, 1e-3);
    EXPECT_NEAR(centre.y, ground_altitude(scene, {centre.x, centre.z}) + 0.5F, 0.1);
    add_model(editor, (folder / "made.glb").string(), renderer());
    editor.files.cancel();
    add_model(editor, (folder / "absent.glb").string(), renderer());
    settle(editor);
    EXPECT_PRED2(contains, editor.notices.text(), "absent.glb");
    EXPECT_EQ(editor.scene().models.size(), 1);
}

TEST_F(Gltf, APackedSceneOpensElsewhereWithAllItsFiles) {
    std::filesystem::create_directories(folder / "work/meshes");
    MadeGltf made = textured(matt(), {});
    made.root["materials"][0]["normalTexture"]["index"] = 0;
    made.root["images"][0]["uri"] = "../Paint.png";
    made.write(folder, "work/meshes/a.gltf");
    std::filesystem::rename(folder / "Paint.png", folder / "work/Paint.png");
    folder.write("work/a.r16", std::string(8, '\1'));
    for (const char* name : {"work/a-01.vdb", "work/a-03.vdb"}) folder.write(name, name);
    folder.write("work/scene.toml",
                 "terrain.heightmap = 'a.r16'\nmodels = [{file = 'meshes/a.gltf'}, {file = 'meshes/a.gltf'}]\n"
                 "clouds.volumes = [{file = 'a-##.vdb'}, {file = 'virga:hero.vdb'}]\n");
    ASSERT_EQ(folder.virga("pack work/scene.toml -o out/sky.toml").status, 0);
    ASSERT_EQ(folder.virga("pack out/sky.toml -o out/sky.toml").status, 0);
    std::filesystem::remove_all(folder / "work");
    std::filesystem::rename(folder / "out", folder / "elsewhere");

    const Scene scene = load_scene((folder / "elsewhere/sky.toml").string());
    const Assets assets = assets_of(without_volumes(scene));
    EXPECT_TRUE(assets.heights);
    EXPECT_TRUE(assets.data_of(scene.models[1])->warnings.empty() && !assets.data_of(scene.models[1])->parts.empty());
    EXPECT_EQ(numbered_files(scene.clouds.volumes[0].file).size(), 2);
    EXPECT_EQ(scene.clouds.volumes[1].file, "virga:hero.vdb");
}

TEST_F(Gltf, BlendedLayersStackInTheirTrueOrderInEveryPixelOfOneSample) {
    nlohmann::json material = matt();
    material["emissiveFactor"] = {0, 0.5, 0};
    material["pbrMetallicRoughness"]["baseColorFactor"] = {0, 0, 0, 0.4};
    material["alphaMode"] = "BLEND";
    Scene scene = scene_of(textured(material, {}));
    scene.sun.illuminance = 0;
    scene.models[0].emission = 100;
    // The nearer is drawn first, and is dark.
    scene.models.push_back(scene.models[0]);
    scene.models[0].position.z += 1;
    scene.models[0].emission = 0;
    const Picture final = render_final(scene, {8, 8});
    display_realtime(scene, {8, 8}, 1);
    for (const Picture& picture :
         {final, Picture::of(renderer().output().linear(), renderer().output().pre_exposure_cd_m2())}) {
        const auto [least, most] = std::ranges::minmax(picture.pixels, {}, [](glm::vec4 pixel) { return pixel.g; });
        EXPECT_NEAR(least.g / 50, 0.6 * 0.4, 0.005);
        EXPECT_NEAR(most.g / 50, 0.6 * 0.4, 0.005);
    }
}

TEST_F(Gltf, AModelThatKeepsPaceWithTheCameraIsAsSmoothAsOneAtRest) {
    Scene scene = scene_of(textured(matt(), {}));
    for (const char* assignment :
         {"camera.fov=12", "camera.roll=20", "interpolation=linear", "exposure={mode='manual', ev100=10}"})
        apply_assignment(scene, assignment);
    const Picture at_rest = display_realtime(scene, {48, 48}, 24, 1);
    for (const auto& [key, end] :
         {std::pair{"camera.position", scene.camera.position}, {"models.0.position", scene.models[0].position}}) {
        add_keyframe(scene, key, 0, end - glm::vec3(10, 0, 0));
        add_keyframe(scene, key, 1, end);
    }
    EXPECT_GT(psnr(display_realtime(scene, {48, 48}, 24, 1), at_rest), 45);
}

}  // namespace
}  // namespace virga::test
