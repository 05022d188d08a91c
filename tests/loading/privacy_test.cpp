// What Virga's files give away, and what it reaches for on the word of a file.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>
#include "app/editor/actions/scene_files.hpp"
#include "app/export/export_job.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/image/picture_file.hpp"
#include "render/loading/scene_pack.hpp"
#include "tests/models/gltf_fixture.hpp"
#include "tests/support/image_maker.hpp"

namespace virga::test {
namespace {

namespace fs = std::filesystem;

/// A project whose pictures are in renders/, with one file under that folder and two outside it.
class PicturePaths : public testing::Test {
public:
    void SetUp() override {
        for (const char* part : {"renders/own", "client_maps", "client_models"})
            fs::create_directories(folder / "secret" / part);
        make_tiff(folder / "secret/client_maps/land.tif", {8, 8},
                  [](glm::ivec2 pixel) { return 100.0F * static_cast<float>(pixel.x); });
        fs::copy_file(VIRGA_SOURCE "/tests/scenes/grey.png", folder / "secret/renders/own/grass.png");
        MadeGltf::square().write(folder, "secret/client_models/hut.glb");
        scene = parse_scene(
            "clouds.enabled = false\nmodels = [{file = 'client_models/hut.glb'}]\n"
            "terrain = {heightmap = 'client_maps/land.tif', color_map = 'renders/own/grass.png'}",
            "scene", folder / "secret");
    }

    void shoot(const std::string& name) const {
        AssetCache cache;
        AssetFeed feed(cache);
        const ExportSettings settings{
            .path = (folder / name).string(), .size = {8, 8}, .still = {.samples = 1}, .frames = {}, .white_cd_m2 = {}};
        for (ExportJob job(scene, assets_of(scene), {}, settings); !job.is_done();) job.step(renderer(), feed);
    }

    void expect_files_under(const std::string& project, const std::string& picture) const {
        const Scene opened = load_scene((folder / picture).string());
        EXPECT_EQ(opened.terrain.heightmap, folder / project / "client_maps/land.tif");
        EXPECT_EQ(opened.terrain.color_map, folder / project / "renders/own/grass.png");
        EXPECT_EQ(opened.models.at(0).file, folder / project / "client_models/hut.glb");
    }

    Folder folder;
    Scene scene;
};

TEST_F(PicturePaths, APictureNamesNoFolderOutsideItsOwn) {
    for (const char* name :
         {"secret/renders/a.png", "secret/renders/a.exr", "secret/renders/a.jpg", "secret/renders/a.hdr"}) {
        shoot(name);
        for (const std::string& word :
             {folder.path().filename().string(), std::string("secret"), {"client"}, {"renders"}})
            EXPECT_FALSE(contains(folder.read(name), word)) << name << " holds " << word;
    }
    EXPECT_FALSE(contains(scene_in_picture(folder / "secret/renders/a.exr"), ".."));
}

TEST_F(PicturePaths, APictureReopensAloneOnItsMachineAndAnywhereWithItsFiles) {
    shoot("secret/renders/a.png");
    shoot("secret/renders/a.exr");
    expect_files_under("secret", "secret/renders/a.png");
    fs::copy_file(folder / "secret/renders/a.png", folder / "alone.png");
    expect_files_under("secret", "alone.png");

    fs::rename(folder / "secret", folder / "moved");
    expect_files_under("moved", "moved/renders/a.png");
    // As on another machine, which has a namesake of the map.
    for (const auto& memory : fs::directory_iterator(state_folder() / "whereabouts")) {
        std::string path;
        std::getline(std::ifstream(memory.path()), path);
        if (path.starts_with(folder.path().string())) fs::remove(memory.path());
    }
    fs::create_directory(folder / "moved/a_draft");
    make_tiff(folder / "moved/a_draft/land.tif", {8, 8}, [](glm::ivec2) { return 5.0F; });
    expect_files_under("moved", "moved/renders/a.exr");
}

TEST_F(Gltf, APackHoldsOnlyWhatIsDrawnAndListsWhatCameFromOutside) {
    fs::create_directory(folder / "download");
    for (const char* name : {"key.txt", "diary.txt", "tax.bin", "notes.txt"}) folder.write(name, "private");
    MadeGltf made = textured({{"emissiveTexture", {{"index", 0}}}, {"normalTexture", {{"index", 1}}}}, {});
    fs::copy_file(folder / "Paint.png", folder / "holiday.png");
    made.root["images"] = {{{"uri", "../Paint.png"}},
                           {{"uri", "../notes.txt"}},
                           {{"uri", "../holiday.png"}},
                           {{"uri", "../key.txt"}},
                           {{"uri", (folder / "diary.txt").string()}}};
    made.root["textures"] = {{{"source", 0}}, {{"source", 1}}, {{"source", 2}}};
    made.root["materials"].push_back({{"emissiveTexture", {{"index", 2}}}});
    made.root["buffers"][1] = {{"uri", "../tax.bin"}, {"byteLength", 7}};
    const Scene scene = scene_of(made, "download/made.gltf");
    const PackedFiles packed = pack_scene(scene, assets_of(scene), folder / "trip/a.toml");

    std::set<std::string> names;
    for (const auto& entry : fs::recursive_directory_iterator(folder / "trip")) {
        if (entry.is_regular_file()) names.insert(entry.path().filename().string());
    }
    EXPECT_EQ(names, (std::set<std::string>{"a.toml", "made.gltf", "the data.bin", "Paint.png"}));
    EXPECT_EQ(packed.strays, std::vector{(folder / "Paint.png").string()});
}

// On Linux //tmp/a is /tmp/a, so the first folder of a path can stand for a server.
class Servers : public Gltf {
public:
    [[nodiscard]] std::string shared(const std::string& name) const { return '/' + (folder / name).string(); }
    [[nodiscard]] std::string server() const { return server_of(shared("any")).value_or(""); }

    void open(const std::string& text) {
        folder.write("scene.toml", text);
        open_scene(editor, (folder / "scene.toml").string(), [](const auto& replace) { replace(); });
        settle(editor);
    }

    Editor editor{Scene{}, "", 0};
};

TEST_F(Servers, TheWindowAsksOnceAndCommandsDoNot) {
    MadeGltf::square().write(folder, "hut.glb");
    folder.write("base.toml", fmt::format("[[models]]\nfile = '{}'", shared("hut.glb")));
    open(fmt::format("base = '{}'", shared("base.toml")));
    EXPECT_EQ(editor.files.question(), server());
    EXPECT_TRUE(editor.scene().models.empty());
    editor.files.answer(server(), true);
    settle(editor);
    EXPECT_EQ(editor.files.question(), "");
    EXPECT_TRUE(editor.assets().data_of(editor.scene().models.at(0)));
    EXPECT_TRUE(model_in(load_scene((folder / "scene.toml").string()), 0));
}

TEST_F(Servers, OneThatIsRefusedIsNotReadAndStaysInTheScene) {
    MadeGltf::square().write(folder, "hut.glb");
    open(fmt::format("[[models]]\nfile = '{}'", shared("hut.glb")));
    editor.files.answer(server(), false);
    settle(editor);
    EXPECT_EQ(editor.files.question(), "");
    EXPECT_EQ(editor.scene().models.at(0).file, shared("hut.glb"));
    EXPECT_FALSE(editor.assets().data_of(editor.scene().models.at(0)));
}

TEST_F(Servers, AModelsOwnPathsReachNone) {
    MadeGltf made = textured({{"emissiveTexture", {{"index", 0}}}}, {});
    made.root["images"][0]["uri"] = shared("Paint.png");
    fs::create_directory(folder / "download");
    EXPECT_FALSE(
        model_in(made.write(folder, "download/made.glb"))->materials[0].textures[ModelMaterial::emissive].image);
}

}  // namespace
}  // namespace virga::test
