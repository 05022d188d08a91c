// What models that people download have: compression, other materials, odd names, and animation.
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include <webp/encode.h>
#include "render/assets/drawn_scene.hpp"
#include "render/io/gltf/gltf_materials.hpp"
#include "render/io/image/raster.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/loading/scene_pack.hpp"
#include "render/scene/animation.hpp"
#include "tests/models/gltf_fixture.hpp"

namespace virga::test {
namespace {

using nlohmann::json;

void expect_the_square(const ModelData& data) {
    float area = 0;
    for (std::size_t i = 0; i < data.indices.size(); i += 3) {
        const auto corner = [&](std::size_t k) { return data.vertices.at(data.indices.at(i + k)).position; };
        area += glm::cross(corner(1) - corner(0), corner(2) - corner(0)).z / 2;
    }
    EXPECT_NEAR(area, 1, 1e-3);
    EXPECT_LT(glm::distance(data.box.high, {1, 1, 0}), 1e-3);
}

TEST_F(Gltf, DracoIsDecoded) {
    const std::array<glm::vec3, 4> corners{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}};
    const glm::u8vec4 color(255, 64, 0, 255);
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(2);
    const int positions = builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    const int colors = builder.AddAttribute(draco::GeometryAttribute::COLOR, 4, draco::DT_UINT8);
    builder.SetAttributeValuesForFace(positions, draco::FaceIndex(0), corners.data(), &corners[1], &corners[2]);
    builder.SetAttributeValuesForFace(positions, draco::FaceIndex(1), &corners[2], &corners[1], &corners[3]);
    for (const unsigned face : {0U, 1U})
        builder.SetPerFaceAttributeValueForFace(colors, draco::FaceIndex(face), &color);
    draco::EncoderBuffer packed;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());

    MadeGltf made;
    made.root["extensionsRequired"] = {"KHR_draco_mesh_compression"};
    made.root["accessors"] = {{{"count", 4}, {"type", "VEC3"}, {"componentType", 5126}},
                              {{"count", 4}, {"type", "VEC4"}, {"componentType", 5121}, {"normalized", true}}};
    const json attributes{{"POSITION", 0}, {"COLOR_0", 1}};
    made.primitive()["attributes"] = attributes;
    made.primitive()["extensions"]["KHR_draco_mesh_compression"] = {{"bufferView", made.view(*packed.buffer())},
                                                                    {"attributes", attributes}};
    const auto data = model_in(made.write(folder, "made.glb"));
    expect_the_square(*data);
    EXPECT_EQ(data->vertices.at(0).color, glm::u8vec4(255, 128, 0, 255));
    made.root["bufferViews"][0]["byteLength"] = 20;
    EXPECT_PRED2(contains, fault_of(made), "mesh 0: its Draco data");
}

TEST_F(Gltf, MeshoptIsDecoded) {
    MadeGltf made = MadeGltf::square();
    std::vector<unsigned char> vertices(meshopt_encodeVertexBufferBound(4, 12));
    vertices.resize(meshopt_encodeVertexBuffer(vertices.data(), vertices.size(), made.bytes.data(), 4, 12));
    std::vector<unsigned char> indices(meshopt_encodeIndexBufferBound(6, 4));
    indices.resize(
        meshopt_encodeIndexBuffer(indices.data(), indices.size(), std::array{0U, 1U, 2U, 2U, 1U, 3U}.data(), 6));
    made.bytes.clear();
    const auto pack = [&](std::size_t view, const std::vector<unsigned char>& bytes, const json& how) {
        const std::size_t packed = made.view(bytes);
        json& views = made.root["bufferViews"];
        views[view]["buffer"] = 1;
        (views[view]["extensions"]["EXT_meshopt_compression"] = views[packed]).update(how);
    };
    pack(0, vertices, {{"mode", "ATTRIBUTES"}, {"count", 4}, {"byteStride", 12}});
    pack(1, indices, {{"mode", "TRIANGLES"}, {"count", 6}, {"byteStride", 2}});
    made.root["buffers"][1] = {{"byteLength", 60}, {"extensions", {{"EXT_meshopt_compression", {{"fallback", true}}}}}};
    made.root["extensionsRequired"] = {"EXT_meshopt_compression"};
    expect_the_square(*model_in(made.write(folder, "made.glb")));
    made.root["bufferViews"][0]["extensions"]["EXT_meshopt_compression"]["byteStride"] = 7;
    EXPECT_PRED2(contains, fault_of(made), "meshopt data of buffer view 0");
}

TEST_F(Gltf, SpecularGlossinessGivesTheSameGoldAndTheSamePaint) {
    const auto seen = [&](const json& material) {
        return render_final(scene_of(textured(material, {255, 188, 89})), {3, 3}).centre();
    };
    const auto older = [](const json& factors) {
        return json{{"extensions", {{"KHR_materials_pbrSpecularGlossiness", factors}}}};
    };
    const json map{{"index", 0}};
    const glm::vec3 gold = seen({{"pbrMetallicRoughness", {{"baseColorTexture", map}, {"roughnessFactor", 0.5}}}});
    EXPECT_LT(glm::distance(seen(older({{"diffuseFactor", {0, 0, 0, 1}},
                                        {"specularGlossinessTexture", map},
                                        {"glossinessFactor", 0.5}})),
                            gold),
              0.02 * gold.r);
    const glm::vec3 paint = seen({{"pbrMetallicRoughness", {{"baseColorTexture", map}, {"metallicFactor", 0}}}});
    EXPECT_LT(
        glm::distance(
            seen(older({{"diffuseTexture", map}, {"specularFactor", {0.04, 0.04, 0.04}}, {"glossinessFactor", 0}})),
            paint),
        0.02 * paint.r);
}

TEST_F(Gltf, AnUnlitSurfaceHasItsColourWhereverTheSunIs) {
    Scene scene = scene_of(textured({{"pbrMetallicRoughness", {{"baseColorTexture", {{"index", 0}}}}},
                                     {"extensions", {{"KHR_materials_unlit", json::object()}}}},
                                    {255, 188, 0}));
    apply_assignment(scene, "exposure={mode='manual', ev100=8}");
    const glm::vec3 in_front = render_final(scene, {3, 3}).centre();
    EXPECT_LT(glm::distance(in_front / in_front.r, {1, 0.5F, 0}), 0.01);
    scene.sun.azimuth = 20;
    EXPECT_LT(glm::distance(render_final(scene, {3, 3}).centre(), in_front), 0.01 * in_front.r);
}

TEST_F(Gltf, WhatIsHiddenIsLeftOutAndWhatIsNotReadIsNamed) {
    MadeGltf made = MadeGltf::square();
    made.root["scenes"][0]["nodes"] = {0, 1};
    made.root["nodes"][1] = {{"children", {2}}, {"extensions", {{"KHR_node_visibility", {{"visible", false}}}}}};
    made.root["nodes"][2] = {{"mesh", 0}, {"translation", {5, 0, 0}}};
    made.root["extensionsUsed"] = {"KHR_node_visibility", "KHR_materials_sheen", "KHR_materials_clearcoat"};
    made.root["extensionsRequired"] = {"KHR_materials_sheen"};
    const auto data = model_in(made.write(folder, "made.glb"));
    expect_the_square(*data);
    ASSERT_EQ(data->warnings.size(), 2);
    EXPECT_TRUE(contains(data->warnings[0], "KHR_materials_clearcoat") &&
                contains(data->warnings[1], "KHR_materials_sheen"));
}

TEST_F(Gltf, NamesWithAPlusAndPaddedBuffersLoad) {
    for (const auto& [uri, name] : {std::pair{"a+b.bin", "a+b.bin"},
                                    {"c%2Bd%20e.bin", "c+d e.bin"},
                                    {"f+g.bin", "f g.bin"},
                                    {"100%.bin", "100%.bin"}}) {
        MadeGltf made = MadeGltf::square();
        made.root["buffers"][0]["uri"] = uri;
        folder.write(name, made.bytes + "pad");
        expect_the_square(*model_in(made.write(folder, "made.gltf")));
    }
}

TEST_F(Gltf, ATextureIsNotTurnedByItsExifTag) {
    MadeGltf made = textured({{"emissiveTexture", {{"index", 0}}}}, {});
    // An eXIf chunk with orientation 6 goes after the header's.
    using namespace std::string_literals;
    folder.write("Paint.png", encode_png(Image<glm::u8vec3>({4, 2}))
                                  .insert(33,
                                          "\0\0\0\x16"
                                          "eXIfMM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\6\0\0crc."s));
    ASSERT_EQ(decode_image(folder.read("Paint.png"), "").orientation, 6);
    EXPECT_EQ(model_in(made.write(folder, "made.glb"))->materials[0].textures[ModelMaterial::emissive].image->size,
              glm::ivec2(4, 2));
}

TEST(TextureBudget, CountsBytesAndShrinksOnlyTheLargest) {
    std::vector sizes(70, glm::ivec2(4));
    sizes.emplace_back(8192);
    EXPECT_GE(longest_texture_side(sizes, ModelData::most_texture_bytes), 8192);
    sizes.insert(sizes.end(), 3, glm::ivec2(8192));
    EXPECT_EQ(longest_texture_side(sizes, ModelData::most_texture_bytes), 4096);
}

TEST_F(Gltf, LightsPastTheLimitAreToldOf) {
    MadeGltf made = MadeGltf::square();
    made.root["extensions"]["KHR_lights_punctual"]["lights"] = {{{"type", "point"}}};
    for (std::size_t i = 1; i <= max_lamps + 3; ++i) {
        made.root["nodes"][i]["extensions"]["KHR_lights_punctual"]["light"] = 0;
        made.root["nodes"][0]["children"].push_back(i);
    }
    EXPECT_PRED2(contains, warnings_of(scene_of(made)).at(0), "the last 3 are left out");
}

TEST_F(Gltf, TexturesOfOneNameStayApartWhenTheyArePacked) {
    MadeGltf made = textured({{"emissiveTexture", {{"index", 0}}}, {"normalTexture", {{"index", 1}}}}, {});
    std::filesystem::create_directories(folder / "work");
    for (const std::size_t i : {0U, 1U}) {
        const std::string name = fmt::format("work/{}/paint.png", i);
        std::filesystem::create_directories((folder / name).parent_path());
        folder.write(name, encode_png(Image<glm::u8vec3>(glm::ivec2(i + 1, 1))));
        made.root["images"][i]["uri"] = (folder / name).string();
        made.root["textures"][i]["source"] = i;
    }
    const Scene scene = scene_of(made, "work/made.glb");
    pack_scene(scene, assets_of(scene), folder / "out/scene.toml");
    std::filesystem::remove_all(folder / "work");
    const Scene packed = load_scene((folder / "out/scene.toml").string());
    ASSERT_TRUE(model_in(packed, 0)->warnings.empty());
    const auto maps = model_in(packed, 0)->materials[0].textures;
    EXPECT_TRUE(maps[ModelMaterial::emissive].image->size.x == 1 && maps[ModelMaterial::normal].image->size.x == 2);
}

TEST_F(Gltf, NodesAndTheirLampsMoveOnTheScenesClock) {
    MadeGltf made = MadeGltf::square();
    made.root["extensions"]["KHR_lights_punctual"]["lights"] = {{{"type", "point"}}};
    made.root["nodes"] = {
        {{"children", {1}}, {"scale", {2, 2, 2}}},
        {{"children", {2}}, {"translation", {0, 0, 1}}},
        {{"mesh", 0}, {"scale", {-1, 1, 1}}, {"extensions", {{"KHR_lights_punctual", {{"light", 0}}}}}}};
    made.animate(1, "translation", {0, 4}, {{0, 0, 0}, {0, 0, -8}});
    Scene scene = scene_of(made);
    for (const auto& [time, depth] : {std::pair{0.0, 10}, {1.0, 14}, {4.0, 26}, {5.0, 14}})
        EXPECT_NEAR(depth_at(scene, {-1, 1}, time), depth, 0.01) << time;
    EXPECT_EQ(animation_end(scene, assets_of(scene)), 4);
    EXPECT_EQ(model_in(scene, 0)->swept.low.z, -16);
    apply_assignment(scene, "models.0={playback='once', speed=2}");
    EXPECT_NEAR(depth_at(scene, {-1, 1}, 1), 18, 0.01);
    EXPECT_NEAR(depth_at(scene, {-1, 1}, 5), 26, 0.01);
    scene.models[0].playback = Playback::rest;
    EXPECT_NEAR(depth_at(scene, {-1, 1}, 1), 8, 0.01);

    apply_assignment(scene, "models.0={playback='loop', speed=1}");
    add_model_lamps(scene, assets_of(scene), 1);
    EXPECT_EQ(scene.lamps.at(0).position, glm::vec3(0, 100, -4));
    EXPECT_EQ(parse_scene("version = 2\n[[models]]\nfile = 'made.glb'", "old", folder.path()).models[0].playback,
              Playback::rest);
}

TEST_F(Gltf, OneClipPlaysAndAnOlderSceneKeepsAll) {
    MadeGltf made = MadeGltf::square();
    made.root["nodes"] = {{{"children", {1}}}, {{"mesh", 0}}};
    made.animate(0, "translation", {0, 4}, {{0, 0, 0}, {0, 0, -4}});
    made.animate(1, "translation", {0, 8}, {{0, 0, 0}, {0, 0, -80}});
    made.root["animations"][1]["name"] = "Fly \"off\"";
    Scene scene = scene_of(made);
    EXPECT_NEAR(depth_at(scene, {0.5F, 0.5F}, 5), 11, 0.01);
    EXPECT_EQ(animation_end(scene, assets_of(scene)), 4);
    scene.models[0].clip = "Fly \"off\"";
    EXPECT_NEAR(depth_at(parse_scene(format_scene(scene), "saved"), {0.5F, 0.5F}, 5), 60, 0.01);
    scene.models[0].clip = "Swim";
    EXPECT_THROW(assets_of(scene), InputError);

    scene.models[0].clip = parse_scene("version = 3\n[[models]]\nfile = 'made.glb'", "old").models[0].clip;
    EXPECT_NEAR(depth_at(scene, {0.5F, 0.5F}, 2), 32, 0.01);
    EXPECT_PRED2(contains, migration_notices(scene, assets_of(scene), 3).at(0), "all its clips play together");
}

TEST_F(Gltf, AWebpTextureIsRead) {
    constexpr glm::u8vec3 teal(10, 140, 160);
    std::uint8_t* bytes = nullptr;
    const std::size_t count = WebPEncodeLosslessRGB(&teal.r, 1, 1, sizeof teal, &bytes);
    folder.write("paint.webp", std::string(bytes, bytes + count));
    WebPFree(bytes);
    MadeGltf made = textured({{"emissiveTexture", {{"index", 0}}}}, {});
    made.root["images"][0]["uri"] = "paint.webp";
    made.root["textures"] = {{{"extensions", {{"EXT_texture_webp", {{"source", 0}}}}}}};
    made.root["extensionsUsed"] = made.root["extensionsRequired"] = {"EXT_texture_webp"};
    const auto model = model_in(made.write(folder, "made.glb"));
    EXPECT_TRUE(model->warnings.empty());
    EXPECT_EQ(glm::u8vec3(model->materials[0].textures[ModelMaterial::emissive].image->texels.at(0)), teal);
}

TEST_F(Gltf, ASkinFollowsItsJointsMirroredOrNot) {
    for (const float side : {1.0F, -1.0F}) {
        MadeGltf made = MadeGltf::square();
        made.primitive()["attributes"]["JOINTS_0"] =
            made.accessor(std::vector<glm::u8vec4>(4, {0, 1, 0, 0}), "VEC4", 5121);
        made.primitive()["attributes"]["WEIGHTS_0"] =
            made.accessor<glm::vec4>({{1, 0, 0, 0}, {1, 0, 0, 0}, {0.5, 0.5, 0, 0}, {0.5, 0.5, 0, 0}}, "VEC4");
        made.root["skins"] = {{{"joints", {2, 3}}}};
        made.root["nodes"] = {{{"children", {1, 2, 3}}, {"scale", {side, 1, 1}}},
                              {{"mesh", 0}, {"skin", 0}},
                              json::object(),
                              {{"translation", {0, 0, -2}}}};
        EXPECT_NEAR(depth_at(scene_of(made), {side * 0.3F, 0.5F}), 10.5, 0.02);
        made.animate(3, "translation", {0, 2}, {{0, 0, 0}, {0, 0, -8}});
        EXPECT_NEAR(depth_at(scene_of(made), {side * 0.3F, 0.5F}, 1), 11, 0.02);
    }
}

TEST_F(Gltf, ANodeThatKeepsPaceWithTheCameraIsAsSmoothAsOneAtRest) {
    MadeGltf made = textured(matt(), {});
    made.animate(0, "translation", {0, 1}, {{-10, 0, 0}, {0, 0, 0}});
    Scene scene = scene_of(made);
    for (const char* assignment : {"camera.fov=12", "camera.roll=20", "interpolation=linear",
                                   "exposure={mode='manual', ev100=10}", "models.0.playback=rest"})
        apply_assignment(scene, assignment);
    const Picture at_rest = display_realtime(scene, {48, 48}, 24, 1);
    scene.models[0].playback = Playback::once;
    add_keyframe(scene, "camera.position", 0, scene.camera.position - glm::vec3(10, 0, 0));
    add_keyframe(scene, "camera.position", 1, scene.camera.position);
    EXPECT_GT(psnr(display_realtime(scene, {48, 48}, 24, 1), at_rest), 45);
}

}  // namespace
}  // namespace virga::test
