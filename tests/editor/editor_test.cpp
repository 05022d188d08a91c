// The window's logic, without the window.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <random>

#include "app/editor/actions/framing.hpp"
#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/picking.hpp"
#include "app/editor/actions/scene_files.hpp"
#include "app/editor/actions/sky_edits.hpp"
#include "app/editor/actions/sun_edits.hpp"
#include "app/editor/actions/travel.hpp"
#include "app/editor/document/autosave.hpp"
#include "app/editor/panel_layout.hpp"
#include "app/editor/scene_objects.hpp"
#include "app/platform/system.hpp"
#include "render/io/files/file_io.hpp"
#include "tests/support/gltf_maker.hpp"
#include "tests/support/gpu.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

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
        editor.commit();
        object.move(editor, place + 5.0F);
        object.turn(editor, {30, 10, 0});
        object.resize(editor, 0, 80);
        EXPECT_EQ(object.size(editor).x, 80);
        editor.undo();
        EXPECT_EQ(object.position(editor.now()), place);
        editor.redo();
        EXPECT_EQ(object.rotation(editor.now()).x, 30);
    }
}

/// An editor, beside a plain list of the scenes that it has been through.
struct Walker {
    /// As the window does.
    void end_frame(float walked) {
        Camera camera = editor.now().camera;
        camera.position.x += walked;
        travel(editor, renderer(), camera);
        editor.commit();
    }

    void act(std::size_t action, float amount) {
        if (action == 0) editor.viewing.walking = !editor.viewing.walking;
        if (action == 1) editor.set("terrain.height", amount + 1);
        if (action == 2) editor.set("wind.direction", amount / 3);
        end_frame(action == 3 ? amount : 0);
        if (same_scene(editor.scene(), steps[present])) return;
        steps.resize(++present);
        steps.push_back(editor.scene());
    }

    void revisit(bool is_forward) {
        is_forward ? editor.redo() : editor.undo();
        present = is_forward ? std::min(present + 1, steps.size() - 1) : std::max(present, std::size_t{1}) - 1;
        end_frame(0);
        end_frame(0);
    }

    Editor editor{scene_with("cumulus"), "", 0};
    std::vector<Scene> steps{editor.scene()};
    std::size_t present = 0;
};

TEST(Editor, EachStepOfAWalkIsUndoneAndRedoneWhateverElseIsDone) {
    for (unsigned seed = 0; seed < 8; ++seed) {
        std::mt19937 random(seed);
        Walker walker;
        for (int i = 0; i < 60; ++i) {
            const std::size_t action = random() % 8;
            action > 3 ? walker.revisit(action > 5) : walker.act(action, static_cast<float>(random() % 1000));
            ASSERT_TRUE(same_scene(walker.editor.scene(), walker.steps[walker.present])) << seed << ", action " << i;
        }
    }
}

TEST(Editor, APresetKeepsItsLensInAnotherFrameAndIsFlownAtASpeedThatSuitsIt) {
    Editor editor(scene_with("cumulus"), "", 0);
    set_shot_size(editor, {2390, 1000});
    open_scene(editor, "night_lamps", [](const auto& replace) { replace(); });
    const Scene preset = scene_with("night_lamps");
    EXPECT_EQ(editor.scene().output.size, glm::ivec2(2390, 1000));
    EXPECT_NEAR(lens_mm(editor.now().camera.fov, {2390, 1000}), lens_mm(preset.camera.fov, preset.output.size), 0.01);
    suit_flight_speed(editor, renderer());
    EXPECT_LT(editor.viewing.flight_speed, 10);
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
    import_file(editor, renderer(), (folder / "sky.toml").string(),
                [&] { open_scene(editor, (folder / "sky.toml").string(), {}); });
    for (const std::string& path : {std::string(VIRGA_SOURCE "/tests/scenes/grey.png"),
                                    MadeGltf::square().write(folder, "thing.glb"), (folder / "land.r16").string()})
        import_file(editor, renderer(), path, {});
    settle(editor);
    const Scene& scene = editor.scene();
    EXPECT_EQ(scene.sun.azimuth, 77);
    EXPECT_TRUE(editor.assets().weather_of(scene.clouds.layers[0]) && editor.assets().heights &&
                scene.models.size() == 1);
    import_file(editor, renderer(), "thing.FBX", {});
    EXPECT_PRED2(contains, editor.notices.text(), ".glb");
}

TEST(Editor, TheSimpleControlsSetSeveralValuesAsOneUndoStep) {
    Editor editor(Scene{}, "", 0);
    set_cloud_type(editor, 0, natural_cloud_types().back());
    aim_sun(editor, glm::normalize(glm::vec3(1, 1, 0)));
    EXPECT_EQ(editor.now().clouds.layers[0].type, cloud_type("cirrus"));
    EXPECT_EQ(editor.now().clouds.layers[0].base, natural_cloud_types().back().usual.base);
    EXPECT_NEAR(editor.now().sun.azimuth, 90, 1e-3F);
    EXPECT_NEAR(editor.now().sun.elevation, 45, 1e-3F);
    editor.undo();
    EXPECT_TRUE(same_scene(editor.scene(), with_shot_range(Scene{}, {})));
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
    write_autosave(Scene{}, "mine.toml");
    const std::filesystem::path old = state_folder() / "autosave-1-0ld.toml";
    write_file(old, "version = 1");
    const std::vector<Autosave> found = abandoned_autosaves();
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(found[0].path, old);
    EXPECT_EQ(found[0].name, "");

    const std::string name = "a \"storm\"\n# \xC3\xA9.toml";
    write_autosave(scene_with("storm"), name);
    std::filesystem::rename(
        state_folder() / fmt::format("autosave-{}-{}.toml", process_id(), process_stamp(process_id())), old);
    const Autosave named = abandoned_autosaves().at(0);
    EXPECT_EQ(named.name, name);
    EXPECT_LT(std::chrono::abs(std::chrono::system_clock::now() - named.written), std::chrono::minutes(5));
    Editor editor(Scene{}, "", 0);
    recover_scene(editor, named, {});
    settle(editor);
    EXPECT_EQ(editor.scene().clouds.layers.at(0).type, cloud_type("cumulonimbus"));
    EXPECT_TRUE(abandoned_autosaves().empty());
    remove_autosave();
}

TEST(Editor, AProcessThatIsDeadButNotReapedCountsAsGone) {
    const pid_t child = fork();
    if (child == 0) _exit(0);
    siginfo_t ended{};
    ASSERT_EQ(waitid(P_PID, static_cast<id_t>(child), &ended, WEXITED | WNOWAIT), 0);
    EXPECT_EQ(process_stamp(child), "");
    waitpid(child, nullptr, 0);
}

TEST(Editor, ANewLayerSuitsItsTypeAndDiffersFromTheOthers) {
    Editor editor(Scene{}, "", 0);
    for (std::size_t i = 0; i < max_cloud_layers; ++i) add_layer(editor, traits_of(cloud_type("cumulonimbus")));
    const std::vector<CloudLayer>& layers = editor.scene().clouds.layers;
    ASSERT_EQ(layers.size(), max_cloud_layers);
    EXPECT_PRED2(contains, editor.notices.text(), "at most 4");
    EXPECT_EQ(layers[1].type, cloud_type("cumulonimbus"));
    EXPECT_TRUE(can_rain(layers[1], {}) && layers[1].rain_reach > 1 && layers[1].thickness > 8000);
    EXPECT_NE(layers[1].seed, layers[2].seed);
    EXPECT_EQ(editor.brush.layer, 3U);
}

TEST(Editor, AClickSelectsWhatIsSeenThere) {
    const Scene scene =
        sky_only({"quality={light_cells=24, shadow_size=128}", "camera={position=[0,420,0], pitch=20, fov=50}",
                  "clouds.layers.0.coverage=0", "clouds.layers.1={type='uniform', base=7000, thickness=200}",
                  "clouds.placed.0={position=[0,2300,-5000]}",
                  "clouds.volumes.0={file='virga:hero.vdb', position=[-5000,2000,-9000]}",
                  "props.0={position=[60,440,-100], size=[20,20,20]}"});
    const Shot shot = shot_of(scene, 0, {96, 54});
    renderer().final_mode().draw(shot, 1);
    renderer().probe().note_sightings();
    Editor editor(scene, "", 0);
    settle(editor);
    const View view = View::of(scene.camera, shot.size);
    const auto title_toward = [&](glm::vec3 place) {
        const glm::vec3 local = (place - scene.camera.position) * view.basis;
        const glm::vec2 uv = 0.5F - 0.5F * glm::vec2(local) / (local.z * view.tan_half_fov);
        const std::optional<Sighting> sighting = renderer().probe().sighting(uv);
        return Selection{sighting ? object_seen(editor, renderer(), view.direction(uv), *sighting) : SceneObject{}}
            .title(scene);
    };
    EXPECT_EQ(title_toward({0, 2100, -5000}), "Placed cloud 1");
    EXPECT_EQ(title_toward(SceneObject{find_list("clouds.volumes")}.centre(editor, renderer())), "virga:hero");
    EXPECT_EQ(title_toward({60, 440, -100}), "Box 1");
    EXPECT_EQ(title_toward({3000, 7000, -8000}), "Uniform");
    EXPECT_EQ(title_toward({0, 0, -7000}), "");
}

TEST(Panels, ShowEveryParameterOnceWithinItsRange) {
    std::multiset<const Parameter*> shown;
    for (const PanelLayout& panel : panel_layouts()) {
        for (const RowGroup& group : panel.groups) {
            std::set<std::string> labels;
            for (const RowLayout& row : group.rows) {
                const Parameter& parameter = *panel.slot(row, 0).parameter;
                shown.insert(&parameter);
                EXPECT_TRUE(labels.insert(row.label).second) << row.key;
                EXPECT_TRUE(row.slider == glm::vec2(0) ||
                            (row.slider.x >= parameter.info.min && row.slider.y <= parameter.info.max))
                    << row.key;
                const std::size_t numbers =
                    parameter.info.style == Style::color ? 0 : components(parameter.default_value).size();
                EXPECT_EQ(3 - std::ranges::count(row.axes, nullptr), numbers > 1 ? numbers : 0) << row.key;
            }
        }
    }
    for (const Parameter& parameter : parameter_table().parameters)
        EXPECT_EQ(shown.count(&parameter), 1U) << parameter.key();
}

TEST(Editor, ASceneIsReadInTheBackgroundAndWorkDoneMeanwhileIsAskedAbout) {
    const Folder folder;
    MadeGltf::square().write(folder, "thing.glb");
    folder.write("base.toml", "[[models]]\nfile = 'thing.glb'\n");
    folder.write("sky.toml", "base = 'base.toml'\n");
    const std::string file = (folder / "sky.toml").string();
    Editor editor(Scene{}, "", 0);
    std::function<void()> replace;
    open_scene(editor, file, [&](std::function<void()> step) { replace = std::move(step); });
    EXPECT_TRUE(editor.is_reading() && editor.scene().models.empty());
    editor.set("sun.azimuth", 77.0F);
    settle(editor);
    EXPECT_EQ(editor.scene().sun.azimuth, 77);
    ASSERT_TRUE(replace);
    replace();
    EXPECT_EQ(editor.scene().models.size(), 1U);

    // What was on its way to one scene does not reach the next.
    add_model(editor, (folder / "thing.glb").string(), renderer());
    open_scene(editor, file, {});
    settle(editor);
    EXPECT_EQ(editor.scene().models.size(), 1U);

    set_file(editor, find_slot(editor.scene(), "models.0.file"), MadeGltf::square().write(folder, "other.glb"));
    EXPECT_TRUE(editor.is_reading() && editor.scene().models[0].file.ends_with("thing.glb"));
    settle(editor);
    EXPECT_TRUE(editor.scene().models[0].file.ends_with("other.glb"));
}

TEST(Editor, AFileThatWillNotOpenLeavesTheSceneAlone) {
    Editor editor(scene_with("storm"), "", 0);
    open_scene(editor, "absent.toml", {});
    settle(editor);
    EXPECT_TRUE(editor.notices.is_error());
    EXPECT_TRUE(same_scene(editor.scene(), with_shot_range(scene_with("storm"), {})));
}

}  // namespace
}  // namespace virga::test
