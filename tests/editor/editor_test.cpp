// The window's logic, without the window.
#include <gtest/gtest.h>

#include "app/files/file_io.hpp"
#include "app/platform/system.hpp"
#include "app/ui/panels.hpp"
#include "app/ui/scene_objects.hpp"
#include "app/window/autosave.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

TEST(Workspace, ChangingAKeyedValueKeysItAndTheCloudsNeverJump) {
    Workspace workspace(Scene{}, "", 0);
    workspace.add_key("wind.speed");
    workspace.seek(10);
    const Drift before = workspace.drift();
    workspace.set("wind.speed", 100);
    workspace.playing = true;
    workspace.advance(0.01F);
    EXPECT_EQ(workspace.scene().tracks.at(0).keys.size(), 2U);
    EXPECT_NEAR(glm::distance(workspace.drift().layers_m[0], before.layers_m[0]), 1, 1e-3);
}

TEST(Workspace, ObjectsAreAddedInViewMovedAndUndone) {
    Workspace workspace(scene_with("cumulus"), "", 0);
    render_final(workspace.now(), {16, 9});
    for (const std::string_view key : object_lists) {
        // These come from files, and are tested with them.
        if (key == "clouds.volumes" || key == "models") continue;
        const SceneObject object = add_object(workspace, renderer(), *find_list(key));
        ASSERT_TRUE(object.exists(workspace.now())) << workspace.notice.text;
        const glm::vec3 place = object.position(workspace.now());
        EXPECT_GT(glm::dot(glm::normalize(place - workspace.now().camera.position),
                           View::of(workspace.now().camera, {1, 1}).direction({0.5F, 0.5F})),
                  0.98F);
        workspace.commit();
        object.move(workspace, place + 5.0F);
        object.turn(workspace, {30, 10, 0});
        object.resize(workspace, 0, 80);
        EXPECT_EQ(object.size(workspace.now()).x, 80);
        workspace.undo();
        EXPECT_EQ(object.position(workspace.now()), place);
        workspace.redo();
        EXPECT_EQ(object.rotation(workspace.now()).x, 30);
    }
}

TEST(Workspace, WhatIsHiddenIsDrawnAsIfItWereGoneAndACopyKeepsItsKeys) {
    Scene scene = scene_with("", {"quality={light_cells=24, shadow_size=128}", "clouds.layers.0.visible=false",
                                  "clouds.layers.1={seed=5, wind_turn=90}",
                                  "clouds.placed=[{layer=0}, {layer=1, position=[2000,2100,-6000]}]",
                                  "props.0={visible=false, position=[0,420,-100]}"});
    const Picture hidden = render_final(scene, {16, 9}, DebugView::beauty, 1, 100);
    EXPECT_EQ(renderer().weather(0), nullptr);
    EXPECT_NE(renderer().weather(1), nullptr);
    for (const char* list : {"clouds.placed", "clouds.layers", "props"}) remove_item(scene, *find_list(list), 0);
    EXPECT_EQ(render_final(scene, {16, 9}, DebugView::beauty, 1, 100).pixels, hidden.pixels);

    add_keyframe(scene, "clouds.layers.0.base", 3, 900.0F);
    copy_item(scene, *find_list("clouds.layers"), 0);
    EXPECT_EQ(scene_at(scene, 3).clouds.layers.at(1).base, 900);
}

TEST(Workspace, ADroppedFileGoesWhereItsKindBelongs) {
    const Folder folder;
    Workspace workspace(Scene{}, "", 0);
    Panels panels;
    folder.write("sky.toml", "sun.azimuth = 77\n");
    folder.write("land.r16", std::string(8, '\1'));
    for (const std::string& path : {(folder / "sky.toml").string(), std::string(VIRGA_SOURCE "/tests/scenes/grey.png"),
                                    MadeGltf::square().write(folder, "thing.glb"), (folder / "land.r16").string()})
        panels.drop(workspace, renderer(), path);
    const Scene& scene = workspace.scene();
    EXPECT_EQ(scene.sun.azimuth, 77);
    EXPECT_TRUE(scene.clouds.layers[0].weather_image && scene.terrain.heights && scene.models.size() == 1);
    panels.drop(workspace, renderer(), "thing.FBX");
    EXPECT_PRED2(contains, workspace.notice.text, ".glb");
}

TEST(Workspace, AnAutosaveIsOfferedThoughAnotherProgramHasItsProcessId) {
    write_autosave(Scene{});
    const std::filesystem::path old = state_folder() / "autosave-1-0ld.toml";
    write_file(old, "version = 1");
    EXPECT_EQ(find_abandoned_autosave(), old);
    std::filesystem::remove(old);
    remove_autosave();
}

TEST(Workspace, AFileThatWillNotOpenLeavesTheSceneAlone) {
    Workspace workspace(scene_with("storm"), "", 0);
    EXPECT_FALSE(workspace.open("absent.toml"));
    EXPECT_TRUE(workspace.notice.is_error);
    EXPECT_TRUE(same_scene(workspace.scene(), scene_with("storm")));
}

/// As if a frame at full size took `full_ms`.
struct PacedGpu {
    float full_ms;
    FramePacer pacer{[this](const std::function<void()>& work) -> std::optional<float> {
        work();
        return full_ms * pacer.scale() * pacer.scale();
    }};
};

TEST(FramePacer, AStillViewEndsAsTheFinalPictureAndThenRestsOnAFastGpuOrASlowOne) {
    Shot shot = Shot::of(scene_with("cumulus"), 0, {48, 27});
    shot.samples = 16;
    renderer().draw_final(shot, shot.samples);
    const Picture whole = Picture::of(renderer().display());
    StillJob job(shot, {.samples = shot.samples});
    while (!job.is_drawn()) job.step(renderer());
    job.show(renderer());
    const Picture in_tiles = Picture::of(renderer().display());
    for (const auto& [full_ms, final] : {std::pair{1.0F, whole}, {500.0F, in_tiles}}) {
        PacedGpu gpu{full_ms};
        FramePacer& pacer = gpu.pacer;
        for (int frame = 0; frame < 100 && !pacer.is_idle(); ++frame) pacer.draw(renderer(), shot, 0.02F);
        ASSERT_TRUE(pacer.is_idle());
        EXPECT_GT(psnr(Picture::of(renderer().display()), final), 60) << full_ms;
    }
}

TEST(FramePacer, ScalesThePictureByItsWorkWhateverTheDisplaysRateAndRecovers) {
    constexpr float vsync_s = 1.0F / 60;
    PacedGpu gpu{40};
    FramePacer& pacer = gpu.pacer;
    pacer.target_ms = 10;
    const auto fly = [&] {
        for (int frame = 0; frame < 26; ++frame) pacer.draw(renderer(), Shot::of(Scene{}, frame, {32, 18}), vsync_s);
    };
    fly();
    EXPECT_NEAR(pacer.scale(), 0.5F, 0.051F);
    EXPECT_EQ(renderer().display().size().x, 32);
    gpu.full_ms = 5;
    fly();
    EXPECT_EQ(pacer.scale(), 1);
}

}  // namespace
}  // namespace virga::test
