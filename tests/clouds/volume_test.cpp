// OpenVDB files in and out.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <glm/ext/matrix_transform.hpp>

#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/scene_files.hpp"
#include "app/editor/editor.hpp"
#include "render/assets/bricks.hpp"
#include "render/io/scene/scene_reader.hpp"
#include "render/io/scene/scene_writer.hpp"
#include "render/io/vdb/vdb_file.hpp"
#include "render/scene/consistency.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/vdb_maker.hpp"

namespace virga::test {
namespace {

using GridType = MadeGrid::Type;

glm::dmat4 voxels_of_size(glm::dvec3 size) {
    return glm::scale(glm::dmat4(1), size);
}

class Volumes : public testing::Test {
public:
    /// A cube of 16 voxels of 10 m round the file's origin: an optical depth of 1, in the scene below.
    static MadeGrid cube() {
        return {.first = glm::ivec3(-8), .to_world = glm::translate(voxels_of_size(glm::dvec3(10)), glm::dvec3(0.5))};
    }

    std::string make(const std::vector<MadeGrid>& grids, VdbStorage storage = VdbStorage::blosc) {
        const std::filesystem::path path = folder / fmt::format("made{}.vdb", ++count);
        make_vdb(path, grids, storage);
        return path.string();
    }

    /// Looks north through the volume's position.
    static Scene scene_of(const std::string& file) {
        Scene scene = scene_with(
            "", {"clouds.layers=[]", "terrain.enabled=false", "fog.enabled=false",
                 "quality={light_cells=24, shadow_size=128}", "camera={position=[0,2000,600], pitch=0, fov=1}"});
        scene.clouds.volumes = {{.file = file, .position = {0, 2000, 0}, .extinction = 1.0F / 160}};
        return scene;
    }

    static float transmittance(const Scene& scene, double time = 0) {
        return render_final(scene, {8, 8}, DebugView::cloud_transmittance, 2, time).mean().g;
    }

    static std::string fault_of(const Scene& scene) {
        try {
            assets_of(scene);
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    }

    static Bounds bounds_of(const Scene& scene) {
        const CloudVolume& volume = scene.clouds.volumes.at(0);
        return bounds_in_scene(volume, *assets_of(scene).voxels_of(volume));
    }

    Folder folder;
    int count = 0;
};

#define EXPECT_DEPTH(scene, depth) EXPECT_NEAR(transmittance(scene), std::exp(-(depth)), 0.03)

TEST_F(Volumes, FollowBeerLambertUnderEachKindOfTransform) {
    Scene scene = scene_of(make({cube()}));
    CloudVolume& volume = scene.clouds.volumes.front();
    EXPECT_DEPTH(scene, 1.0);
    volume.scale = 2;
    EXPECT_DEPTH(scene, 2.0);
    volume.scale = 0.5;
    volume.rotation = {30, 0, 0};
    EXPECT_DEPTH(scene, 0.5 / std::cos(glm::radians(30.0)));
    volume.position.x = 200;
    EXPECT_DEPTH(scene, 0.0);

    MadeGrid uneven = cube();
    uneven.to_world = glm::scale(uneven.to_world, {0.5, 1.5, 0.25});
    scene = scene_of(make({uneven}));
    EXPECT_DEPTH(scene, 0.25);
    scene.clouds.volumes.front().up = UpAxis::z;
    EXPECT_DEPTH(scene, 1.5);
    uneven.to_world = glm::rotate(glm::dmat4(1), glm::radians(90.0), {0, 1, 0}) * uneven.to_world;
    EXPECT_DEPTH(scene_of(make({uneven})), 0.5);

    MadeGrid far_off = cube();
    far_off.first += glm::ivec3(30001, -5003, 7);
    far_off.to_world = glm::translate(far_off.to_world, {-30001, 5003, -7});
    EXPECT_DEPTH(scene_of(make({far_off})), 1.0);
}

TEST_F(Volumes, TurnAsPropsDoAndStandUpFromZ) {
    // A bar that lies along the file's X, and one along its Z.
    MadeGrid bar = cube();
    bar.first = {20, -2, -2};
    bar.size = {8, 4, 4};
    Scene scene = scene_of(make({bar}));
    scene.clouds.volumes.front().rotation = {90, 0, 0};
    EXPECT_NEAR(bounds_of(scene).centre().z, 240, 0.1);
    bar.first = {-2, -2, 20};
    bar.size = {4, 4, 8};
    scene = scene_of(make({bar}));
    scene.clouds.volumes.front().up = UpAxis::z;
    EXPECT_NEAR(bounds_of(scene).centre().y, 2240, 0.1);
}

TEST_F(Volumes, ReadTheSameHoweverTheyAreStored) {
    MadeGrid ramp = cube();
    ramp.value = [](glm::ivec3 voxel) { return static_cast<float>(voxel.z) / 7.5F; };
    for (const VdbStorage storage : {VdbStorage::blosc, VdbStorage::zip, VdbStorage::plain, VdbStorage::stream})
        EXPECT_DEPTH(scene_of(make({{.name = "vel", .type = GridType::vectors}, ramp}, storage)), 1.0);
    for (const GridType type : {GridType::halves, GridType::doubles}) {
        ramp.type = type;
        EXPECT_DEPTH(scene_of(make({ramp})), 1.0);
    }
    MadeGrid tiles{.first = glm::ivec3(-128), .size = glm::ivec3(256), .to_world = voxels_of_size(glm::dvec3(0.625))};
    EXPECT_DEPTH(scene_of(make({tiles})), 1.0);

    MadeGrid parent = cube();
    parent.name = "flame";
    parent.to_world = voxels_of_size(glm::dvec3(1));
    MadeGrid instance = cube();
    instance.is_instance = true;
    EXPECT_DEPTH(scene_of(make({parent, instance})), 1.0);
}

TEST_F(Volumes, ALevelSetIsFilledWithFog) {
    const MadeGrid ball{.name = "surface",
                        .type = GridType::level_set,
                        .first = glm::ivec3(-28),
                        .size = glm::ivec3(57),
                        .value = [](glm::ivec3 voxel) { return 4 * glm::length(glm::vec3(voxel - 28)) - 80; },
                        .to_world = voxels_of_size(glm::dvec3(4))};
    EXPECT_DEPTH(scene_of(make({ball})), 1.0);
}

TEST_F(Volumes, AHugeVoxelOrAWrongLabelLeavesTheFogAndIsToldOf) {
    MadeGrid hot = cube();
    hot.value = [](glm::ivec3 voxel) { return voxel == glm::ivec3(3) ? 1e30F : 1; };
    MadeGrid mislabelled = cube();
    mislabelled.type = GridType::fog_labelled_level_set;
    for (const auto& [grid, notice] :
         {std::pair{hot, "one voxel is far denser"}, {mislabelled, "labelled a level set"}}) {
        const Scene scene = scene_of(make({grid}));
        EXPECT_DEPTH(scene, 1.0);

        EXPECT_PRED2(contains, warnings_of(scene).at(0), notice);
    }
}

TEST_F(Volumes, ValuesThatAreNoDensityAreEmptyAndAreToldOf) {
    MadeGrid grid = cube();
    grid.value = [](glm::ivec3 voxel) {
        return std::array{1.0F, 1.0F, -5.0F, std::nanf(""), 1.0F, HUGE_VALF, 0.0F, 1.0F}.at(
            static_cast<std::size_t>(voxel.z / 2));
    };
    const Scene scene = scene_of(make({grid}));
    EXPECT_DEPTH(scene, 0.5);

    EXPECT_TRUE(contains(warnings_of(scene).at(0), "1536 values are negative"));
}

TEST_F(Volumes, CopiesAndFilesAddUp) {
    MadeGrid thin = cube();
    thin.name = "smoke";
    thin.size.z = 4;
    Scene scene = scene_of(make({cube(), thin}));
    scene.clouds.volumes.resize(max_cloud_volumes, scene.clouds.volumes.front());
    for (std::size_t i = 2; i < max_cloud_volumes; ++i)
        scene.clouds.volumes[i].position.x = 100.0F * static_cast<float>(i);
    scene.clouds.volumes[1].grid = "smoke";
    scene.clouds.volumes.back() = {.file = make({thin}), .position = {0, 2000, -3000}, .extinction = 1.0F / 160};
    EXPECT_DEPTH(scene, 1.5);

    for (std::size_t i = 0; i < max_volume_files; ++i) scene.clouds.volumes[i].grid = std::to_string(i);
    EXPECT_THROW(check_consistent(scene), InputError);
}

TEST_F(Volumes, EachCopyHasItsOwnAlbedo) {
    Scene scene = scene_of(make({cube()}));
    const auto light = [&] { return render_final(scene, {8, 8}, DebugView::cloud_light, 2).mean().g; };
    const float white = light();
    scene.clouds.volumes.push_back(scene.clouds.volumes.front());
    scene.clouds.volumes.back().position.y += 1;
    scene.clouds.volumes.back().position.x = 400;
    scene.clouds.volumes.back().albedo = 0.1F;
    EXPECT_NEAR(light() / white, 1, 0.15);
    scene.camera.position.x = 400;
    EXPECT_LT(light() / white, 0.2);
}

TEST_F(Volumes, DetailGivesASmoothGridAnEdgeAndKeepsItsBulk) {
    MadeGrid ball{.first = glm::ivec3(-16), .size = glm::ivec3(33), .to_world = voxels_of_size(glm::dvec3(5))};
    ball.value = [](glm::ivec3 at) { return glm::smoothstep(16.0F, 0.0F, glm::length(glm::vec3(at - 16))); };
    Scene scene = scene_of(make({ball}));
    CloudVolume& volume = scene.clouds.volumes.front();
    volume.extinction = 0.2F;
    scene.camera.fov = glm::degrees(170 / glm::distance(scene.camera.position, volume.position));
    // The sum of squared differences between neighbours, which doubles as an edge narrows by half, and the mean
    // opacity.
    const auto edges_and_bulk = [&](float detail) {
        constexpr int side = 96;
        volume.detail = detail;
        const Picture picture = render_final(scene, {side, side}, DebugView::cloud_transmittance, 8);
        float edges = 0;
        for (int y = 0; y < side; ++y) {
            for (int x = 1; x < side; ++x) edges += std::pow(picture.at(x, y).r - picture.at(x - 1, y).r, 2.0F);
        }
        return glm::vec2(edges, 1 - picture.mean().r);
    };
    const glm::vec2 ratios = edges_and_bulk(1) / edges_and_bulk(0);
    EXPECT_GT(ratios.x, 2);
    EXPECT_NEAR(ratios.y, 1, 0.25);
}

TEST_F(Volumes, ShadeTheLand) {
    Scene scene = scene_of(make({cube()}));
    scene.clouds.volumes.front().extinction = 0.2F;
    scene.sun.elevation = 45;
    scene.sun.azimuth = 90;
    scene.camera = {.position = {-2000, 100, 0}, .pitch = -90, .fov = 5};
    const float shaded = render_final(scene, {8, 8}).mean().g;
    scene.camera.position.z = 300;
    EXPECT_LT(shaded / render_final(scene, {8, 8}).mean().g, 0.4);
}

TEST_F(Volumes, ASequenceHoldsAcrossGapsAndMayLoop) {
    for (const auto& [name, layers] : {std::pair{"puff.0998.vdb", 4}, {"puff.0999.vdb", 8}, {"puff.1002.vdb", 16}}) {
        MadeGrid grid = cube();
        grid.size.z = layers;
        make_vdb(folder / name, {grid});
    }
    make_vdb(folder / "puff.1003.vdb", {});
    Scene scene = scene_of((folder / "puff.####.vdb").string());
    scene.clouds.volumes.front().fps = 10;
    scene.clouds.volumes.front().start = 1;
    for (const auto& [time, depth] : {std::pair{0.0, 0.25}, {1.1, 0.5}, {1.35, 0.5}, {1.4, 1.0}, {9.0, 0.0}})
        EXPECT_NEAR(transmittance(scene, time), std::exp(-depth), 0.03) << time;
    scene.clouds.volumes.front().loop = true;
    EXPECT_NEAR(transmittance(scene, 1.7), std::exp(-0.5), 0.03);
}

TEST_F(Volumes, AFaultNamesTheFileTheCauseAndTheGrids) {
    const MadeGrid heat{.name = "heat"};
    const MadeGrid fuel{.name = "fuel"};
    const auto expect_fault = [](const Scene& scene, const std::vector<std::string>& parts) {
        const std::string fault = fault_of(scene);
        EXPECT_TRUE(contains(fault, scene.clouds.volumes.front().file)) << fault;
        for (const std::string& part : parts) EXPECT_TRUE(contains(fault, part)) << fault;
    };
    Scene scene = scene_of(make({heat, fuel, {.name = "vel", .type = GridType::vectors}}));
    expect_fault(scene, {"no grid 'density'", "'heat' (float), 'fuel' (float), 'vel' (vec3s)"});
    scene.clouds.volumes.front().grid = "smoke";
    expect_fault(scene, {"no grid 'smoke'", "'fuel'"});
    scene.clouds.volumes.front().grid = "vel";
    expect_fault(scene, {"not of floats", "'fuel'"});
    expect_fault(scene_of(make({})), {"is empty", "no grids"});
    expect_fault(scene_of(make({{.value = [](glm::ivec3) { return 0.0F; }}})), {"is empty", "'density'"});
    expect_fault(scene_of(make({{.is_frustum = true}})), {"frustum"});
    expect_fault(scene_of((folder / "gone.vdb").string()), {"No such file"});
    expect_fault(scene_of((folder / "gone-##.vdb").string()), {"no file has that name"});
    folder.write("text.vdb", "version = 2");
    expect_fault(scene_of((folder / "text.vdb").string()), {"not an OpenVDB file"});

    MadeGrid noisy = cube();
    noisy.value = [](glm::ivec3 voxel) { return static_cast<float>(voxel.x * voxel.y + voxel.z); };
    for (const VdbStorage storage : {VdbStorage::blosc, VdbStorage::stream}) {
        make_vdb(folder / "whole.vdb", {noisy}, storage);
        const std::string whole = folder.read("whole.vdb");
        for (std::size_t length = 0; length < whole.size(); length += 1 + length / 3) {
            folder.write("cut.vdb", whole.substr(0, length));
            expect_fault(scene_of((folder / "cut.vdb").string()), {length == 0 ? "is empty" : "is cut off"});
        }
        folder.write("cut.vdb", whole.substr(0, whole.size() - 1));
        expect_fault(scene_of((folder / "cut.vdb").string()), {"is cut off", "'density'"});
    }
}

TEST_F(Volumes, AGridOverItsBudgetIsCoarserAndKeepsItsOpticalDepth) {
    // Thin sheets, so that few voxels need many bricks.
    SparseVoxels sheets;
    sheets.to_file = glm::translate(voxels_of_size(glm::dvec3(1)), glm::dvec3(-80));
    for_each_place(glm::ivec3(20), [&](glm::ivec3 place) {
        SparseVoxels::Block block{place, {}};
        std::fill_n(block.values.begin() + 128, 64, 8.0F);
        sheets.add(block);
    });
    constexpr std::size_t budget = 8 << 20;
    const Bricked bricked = make_bricks(sheets, budget, [](double) {});
    EXPECT_EQ(bricked.halvings, 1);
    EXPECT_LE(bricked.grid->bytes(), budget);
    Shot shot = Shot::of(scene_of("held"), 0, {8, 8}, DebugView::cloud_transmittance);
    shot.assets.volumes[Assets::name_of(shot.scene.clouds.volumes.front())] = bricked.grid;
    renderer().final_mode().draw(shot, 4);
    EXPECT_NEAR(Picture::of(renderer().output().linear()).mean().g, std::exp(-1), 0.03);

    // Tiles cost a file nothing, but their pages would not fit.

    Scene vast = scene_of(make({{.size = glm::ivec3(4096)}}));
    vast.clouds.volume_memory = 64;
    const Assets assets = assets_of(vast);
    EXPECT_LE(assets.voxels_of(vast.clouds.volumes[0])->bytes(), std::size_t{64} << 20U);
    EXPECT_TRUE(contains(file_warnings(vast, assets).at(0), "64 MB of clouds.volume_memory"));
}

TEST_F(Volumes, AnExportedColumnKeepsItsOpticalDepth) {
    const std::string box = " --center 100,1500,-200 --extent 300,1000,300 --voxel 30 -o ";
    ASSERT_EQ(
        folder
            .virga("voxelize --set 'clouds.layers=[{type=\"uniform\", base=1210, thickness=44, extinction=0.05}]'" +
                   box + "slab.vdb")
            .status,
        0);
    const FoundGrid found = inspect_density(folder / "slab.vdb", {100, -200});
    EXPECT_TRUE(found.is_fog);
    EXPECT_NEAR(found.column / (44 * 0.05), 1, 0.001);
    EXPECT_LE(found.active_voxels, 300U);
    EXPECT_EQ(inspect_density(folder / "slab.vdb", {270, -200}).column, 0);

    EXPECT_EQ(folder.virga("voxelize --frames 3-4 --half" + box + "sky-##.vdb").out, "sky-03.vdb\nsky-04.vdb\n");
    EXPECT_EQ(folder.virga("voxelize" + box + "sky.png").status, 2);
    EXPECT_EQ(folder.virga("voxelize --center 0,0,0 --extent 1e5,1,1 --voxel 1 -o long.vdb").status, 2);
}

TEST_F(Volumes, ACloudThatIsExportedAndReadAgainLooksTheSame) {
    Scene scene = scene_with(
        "cumulus", {"terrain.enabled=false", "fog.enabled=false", "clouds.layers.0.coverage=0",
                    "clouds.placed.0={position=[3000,1900,-9000], size=[1200,900,1200]}",
                    "camera={position=[3000,1000,-5500], heading=0, pitch=15, fov=26}", "exposure.mode=manual"});
    save_scene(scene, folder / "cloud.toml");
    ASSERT_EQ(
        folder.virga("voxelize cloud.toml --center 3000,2000,-9000 --extent 2000,1500,2000 --voxel 7 -o cloud.vdb")
            .status,
        0);
    Scene again = scene;
    again.clouds.layers.clear();
    again.clouds.placed.clear();
    again.clouds.volumes = {{.file = (folder / "cloud.vdb").string()}};
    constexpr glm::ivec2 size{64, 48};
    const Picture outline = render_final(scene, size, DebugView::cloud_transmittance, 4);
    EXPECT_LT(outline.mean().g, 0.8F);
    EXPECT_GT(psnr(render_final(again, size, DebugView::cloud_transmittance, 4), outline), 22);
    EXPECT_GT(psnr(display_final(again, size, 4), display_final(scene, size, 4)), 28);

    // Thinned, so that the march measures whole columns.
    scene.clouds.layers.front().extinction /= 50;
    scene.camera = {.position = {3005, 300, -9005}, .pitch = 90, .fov = 1};
    EXPECT_NEAR(inspect_density(folder / "cloud.vdb", {3005, -9005}).column / 50 / -std::log(transmittance(scene)), 1,
                0.05);
}

TEST_F(Volumes, ASceneWhoseVolumeHasMovedOpensAndKeepsIt) {
    folder.write("scene.toml", "[[clouds.volumes]]\nfile = 'old/puff-##.vdb'\n");
    EXPECT_EQ(folder.virga("render scene.toml --size 8x8 -o a.png").status, 2);
    Editor editor(Scene{}, "", 0);
    open_scene(editor, (folder / "scene.toml").string(), {});
    settle(editor);
    ASSERT_EQ(editor.document().name(), "scene.toml");
    settle(editor);
    ASSERT_EQ(editor.file_faults().size(), 1U);
    ASSERT_TRUE(save_document(editor, folder / "saved.toml"));
    EXPECT_TRUE(contains(folder.read("saved.toml"), "file = \"old/puff-##.vdb\""));

    make_vdb(folder / "puff-07.vdb", {cube()});
    relink_file(editor, editor.file_faults()[0].file, (folder / "puff-07.vdb").string());
    settle(editor);
    EXPECT_TRUE(editor.file_faults().empty());
    EXPECT_NE(editor.assets().voxels_of(editor.now().clouds.volumes[0]), nullptr);
    EXPECT_EQ(editor.scene().clouds.volumes[0].file, (folder / "puff-##.vdb").string());
}

TEST_F(Volumes, OneThatIsAddedFillsAGoodPartOfTheView) {
    Editor editor(scene_with("", {"clouds.layers=[]", "camera.heading=70"}), "", 0);
    add_volume(editor, make({{.first = glm::ivec3(900), .to_world = voxels_of_size(glm::dvec3(0.01))}}));
    settle(editor);
    const Picture picture = render_final(editor.scene(), {16, 9}, DebugView::cloud_transmittance);
    EXPECT_LT(picture.centre().g, 0.05F);
    EXPECT_GT(picture.mean().g, 0.5F);
    editor.undo();
    EXPECT_TRUE(editor.scene().clouds.volumes.empty());

    add_volume(editor, (folder / "gone.vdb").string());
    settle(editor);
    EXPECT_TRUE(editor.notices.is_error());
    EXPECT_TRUE(editor.scene().clouds.volumes.empty());
}

TEST_F(Volumes, AKeyedVolumeThatKeepsPaceWithTheCameraStaysSharp) {
    constexpr glm::ivec2 size{96, 96};
    Scene scene = scene_of(make({cube()}));
    for (const char* assignment :
         {"camera.fov=20", "camera.roll=20", "interpolation=linear", "clouds.volumes.0.extinction=0.1"})
        apply_assignment(scene, assignment);
    const auto played = [&] {
        renderer().realtime_mode().forget_history();
        for (int frame = 20; frame <= 60; ++frame)
            renderer().realtime_mode().draw(shot_of(scene, frame / 60.0, size, DebugView::cloud_transmittance),
                                            1.0F / 60);
        return Picture::of(renderer().output().linear());
    };
    const Picture at_rest = played();
    ASSERT_LT(at_rest.centre().g, 0.1F);
    ASSERT_GT(at_rest.at(0, 0).g, 0.9F);
    for (const auto& [key, end] : {std::pair{"camera.position", scene.camera.position},
                                   {"clouds.volumes.0.position", scene.clouds.volumes[0].position}}) {
        add_keyframe(scene, key, 0, end - glm::vec3(100, 0, 0));
        add_keyframe(scene, key, 1, end);
    }
    EXPECT_GT(psnr(played(), at_rest), 30);
}

}  // namespace
}  // namespace virga::test
