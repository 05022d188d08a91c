// The window's logic, without the window.
#include <gtest/gtest.h>

#include "app/editor/autosave.hpp"
#include "app/editor/imports.hpp"
#include "app/editor/scene_files.hpp"
#include "app/editor/scene_objects.hpp"
#include "app/editor/sky_edits.hpp"
#include "app/platform/system.hpp"
#include "render/io/files/file_io.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/gpu.hpp"

namespace virga::test {
namespace {

TEST(Editor, ChangingAKeyedValueKeysItAndTheCloudsNeverJump) {
    Editor editor(Scene{}, "", 0);
    editor.add_key("wind.speed");
    editor.seek(10);
    const Drift before = editor.drift();
    editor.set("wind.speed", 100);
    editor.playhead.playing = true;
    editor.advance(0.01F);
    EXPECT_EQ(editor.scene().tracks.at(0).keys.size(), 2U);
    EXPECT_NEAR(glm::distance(editor.drift().layers_m[0], before.layers_m[0]), 1, 1e-3);
}

TEST(Editor, ObjectsAreAddedInViewMovedAndUndone) {
    Editor editor(scene_with("cumulus"), "", 0);
    render_final(editor.now(), {16, 9});
    for (const std::string_view key : object_lists) {
        // These come from files, and are tested with them.
        if (key == "clouds.volumes" || key == "models") continue;
        const SceneObject object = add_object(editor, renderer(), *find_list(key));
        ASSERT_TRUE(object.exists(editor.now())) << editor.notices.text();
        const glm::vec3 place = object.position(editor.now());
        EXPECT_GT(glm::dot(glm::normalize(place - editor.now().camera.position),
                           View::of(editor.now().camera, {1, 1}).direction({0.5F, 0.5F})),
                  0.98F);
        editor.document.commit();
        object.move(editor, place + 5.0F);
        object.turn(editor, {30, 10, 0});
        object.resize(editor, 0, 80);
        EXPECT_EQ(object.size(editor.now()).x, 80);
        editor.undo();
        EXPECT_EQ(object.position(editor.now()), place);
        editor.redo();
        EXPECT_EQ(object.rotation(editor.now()).x, 30);
    }
}

TEST(Editor, WhatIsHiddenIsDrawnAsIfItWereGoneAndACopyKeepsItsKeys) {
    Scene scene = scene_with("", {"quality={light_cells=24, shadow_size=128}", "clouds.layers.0.visible=false",
                                  "clouds.layers.1={seed=5, wind_turn=90}",
                                  "clouds.placed=[{layer=0}, {layer=1, position=[2000,2100,-6000]}]",
                                  "props.0={visible=false, position=[0,420,-100]}"});
    const Picture hidden = render_final(scene, {16, 9}, DebugView::beauty, 1, 100);
    EXPECT_EQ(renderer().probe().weather(0), nullptr);
    EXPECT_NE(renderer().probe().weather(1), nullptr);
    for (const char* list : {"clouds.placed", "clouds.layers", "props"}) remove_item(scene, *find_list(list), 0);
    EXPECT_EQ(render_final(scene, {16, 9}, DebugView::beauty, 1, 100).pixels, hidden.pixels);

    add_keyframe(scene, "clouds.layers.0.base", 3, 900.0F);
    copy_item(scene, *find_list("clouds.layers"), 0);
    EXPECT_EQ(scene_at(scene, 3).clouds.layers.at(1).base, 900);
}

TEST(Editor, ADroppedFileGoesWhereItsKindBelongs) {
    const Folder folder;
    Editor editor(Scene{}, "", 0);
    folder.write("sky.toml", "sun.azimuth = 77\n");
    folder.write("land.r16", std::string(8, '\1'));
    ASSERT_TRUE(holds_scene(folder / "sky.toml"));
    EXPECT_FALSE(holds_scene(VIRGA_SOURCE "/tests/scenes/grey.png"));
    open_scene(editor, (folder / "sky.toml").string());
    for (const std::string& path : {std::string(VIRGA_SOURCE "/tests/scenes/grey.png"),
                                    MadeGltf::square().write(folder, "thing.glb"), (folder / "land.r16").string()})
        import_file(editor, renderer(), path);
    const Scene& scene = editor.scene();
    EXPECT_EQ(scene.sun.azimuth, 77);
    EXPECT_TRUE(scene.clouds.layers[0].weather_image && scene.terrain.heights && scene.models.size() == 1);
    import_file(editor, renderer(), "thing.FBX");
    EXPECT_PRED2(contains, editor.notices.text(), ".glb");
}

TEST(Editor, TheSimpleControlsSetSeveralValuesAsOneUndoStep) {
    Editor editor(Scene{}, "", 0);
    set_cloud_type(editor, typical_layers.back());
    set_fog_amount(editor, 0.5F);
    aim_sun(editor, glm::normalize(glm::vec3(1, 1, 0)));
    EXPECT_EQ(editor.now().clouds.layers[0].type, CloudType::cirrus);
    EXPECT_NEAR(fog_amount(editor.now().fog), 0.5F, 1e-3F);
    EXPECT_NEAR(editor.now().sun.azimuth, 90, 1e-3F);
    EXPECT_NEAR(editor.now().sun.elevation, 45, 1e-3F);
    editor.undo();
    EXPECT_TRUE(same_scene(editor.scene(), Scene{}));
}

TEST(Editor, TheSelectionFollowsACopyAndEndsWithARemoval) {
    Editor editor(scene_with("", {"lamps.0.name='porch'"}), "", 0);
    select_last(editor, "lamps");
    copy_selected(editor);
    EXPECT_EQ(editor.selection.object.title(editor.now()), "porch copy");
    remove_selected(editor);
    EXPECT_EQ(editor.scene().lamps.size(), 1U);
    EXPECT_FALSE(editor.selection.object.exists(editor.now()));
}

TEST(Editor, AnAutosaveIsOfferedThoughAnotherProgramHasItsProcessId) {
    write_autosave(Scene{});
    const std::filesystem::path old = state_folder() / "autosave-1-0ld.toml";
    write_file(old, "version = 1");
    EXPECT_EQ(find_abandoned_autosave(), old);
    std::filesystem::remove(old);
    remove_autosave();
}

TEST(Editor, AFileThatWillNotOpenLeavesTheSceneAlone) {
    Editor editor(scene_with("storm"), "", 0);
    EXPECT_FALSE(open_scene(editor, "absent.toml"));
    EXPECT_TRUE(editor.notices.is_error());
    EXPECT_TRUE(same_scene(editor.scene(), scene_with("storm")));
}

}  // namespace
}  // namespace virga::test
