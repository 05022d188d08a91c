// Drawing and sculpting clouds, and groups of them, without the window.
#include <gtest/gtest.h>

#include "app/editor/actions/sculpting.hpp"
#include "app/editor/actions/voxel_box.hpp"
#include "render/scene/orientation.hpp"
#include "tests/support/cloud_solid.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/sky_views.hpp"

namespace virga::test {
namespace {

constexpr glm::ivec2 sculpted_size{64, 64};

Scene empty_sky() {
    return sky_only({"clouds.layers=[]", "camera={position=[100,500,200], heading=70, pitch=20, fov=40}"});
}

glm::vec3 way_through(const Editor& editor, glm::vec2 uv) {
    return View::of(editor.now().camera, sculpted_size).direction(uv);
}

/// Intersection over union, between the clouds in the picture and the places that `is_in` takes.
float overlap_in_picture(const Editor& editor, const std::function<bool(glm::vec2)>& is_in) {
    const Picture picture = render_final(editor.now(), sculpted_size, DebugView::cloud_transmittance);
    glm::vec2 counts(0);
    for (int i = 0; i < sculpted_size.x * sculpted_size.y; ++i) {
        const glm::ivec2 pixel(i % sculpted_size.x, i / sculpted_size.x);
        const bool is_cloud = picture.at(pixel.x, pixel.y).r < 0.5F;
        const bool is_wanted = is_in((glm::vec2(pixel) + 0.5F) / glm::vec2(sculpted_size));
        counts += glm::vec2(is_cloud && is_wanted, is_cloud || is_wanted);
    }
    return counts.x / counts.y;
}

bool is_cloud_at(const Editor& editor, glm::vec2 uv) {
    const glm::ivec2 pixel = uv * glm::vec2(sculpted_size);
    return render_final(editor.now(), sculpted_size, DebugView::cloud_transmittance).at(pixel.x, pixel.y).r < 0.5F;
}

void drag_brush(Editor& editor, CloudBrush::Action action, glm::vec2 from, glm::vec2 to) {
    std::optional<SculptStroke> stroke = SculptStroke::begin(editor, way_through(editor, from), action);
    for (int i = 1; stroke && i <= 10; ++i)
        stroke->extend(editor, std::array{way_through(editor, glm::mix(from, to, static_cast<float>(i) / 10))});
    editor.commit();
}

void draw_oval(Editor& editor, glm::vec2 centre, glm::vec2 half) {
    std::vector<glm::vec3> ways;
    for (int degrees = 0; degrees < 350; degrees += 5) {
        const glm::vec3 round = direction_from(static_cast<float>(degrees), 0);
        ways.push_back(way_through(editor, centre + half * glm::vec2(round.x, round.z)));
    }
    draw_cloud(editor, ways);
    editor.commit();
}

TEST(Sculpting, ACloudFillsWhatIsDrawnAtTheChosenDistance) {
    for (const float distance_m : {3000.0F, 40000.0F}) {
        Editor editor(empty_sky(), "", 0);
        editor.cloud_brush.distance_m = distance_m;
        draw_oval(editor, {0.55F, 0.5F}, {0.3F, 0.2F});
        const glm::vec3 away = editor.now().clouds.placed.at(0).position - editor.now().camera.position;
        EXPECT_NEAR(std::hypot(away.x, away.z), distance_m, 0.02F * distance_m);
        const auto is_in_oval = [](glm::vec2 uv) {
            return glm::length((uv - glm::vec2(0.55F, 0.5F)) / glm::vec2(0.3F, 0.2F)) < 1;
        };
        EXPECT_GT(overlap_in_picture(editor, is_in_oval), 0.75F) << distance_m;
    }
}

TEST(Sculpting, ACloudFollowsAnOpenLine) {
    Editor editor(empty_sky(), "", 0);
    editor.cloud_brush.radius = 0.08F;
    const glm::vec2 from(0.2F, 0.3F);
    const glm::vec2 to(0.8F, 0.6F);
    draw_cloud(editor, std::array{way_through(editor, from), way_through(editor, to)});
    const auto is_in_stroke = [&](glm::vec2 uv) {
        const float share = glm::dot(uv - from, to - from) / glm::dot(to - from, to - from);
        return glm::distance(uv, glm::mix(from, to, std::clamp(share, 0.0F, 1.0F))) < 0.08F;
    };
    EXPECT_GT(overlap_in_picture(editor, is_in_stroke), 0.72F);
}

TEST(Sculpting, EachBrushActsUnderThePointerAndIsOneStepToUndo) {
    using enum CloudBrush::Action;
    Editor editor(empty_sky(), "", 0);
    drag_brush(editor, add, {0.5F, 0.5F}, {0.6F, 0.5F});
    EXPECT_TRUE(contains(editor.notices.text(), "Start on a placed cloud"));
    draw_oval(editor, {0.5F, 0.3F}, {0.25F, 0.15F});
    const Scene drawn = editor.scene();
    editor.select({});

    drag_brush(editor, tower, {0.5F, 0.4F}, {0.65F, 0.85F});
    EXPECT_TRUE(is_cloud_at(editor, {0.62F, 0.75F}));
    EXPECT_FALSE(is_cloud_at(editor, {0.4F, 0.8F}));
    drag_brush(editor, shelf, {0.55F, 0.6F}, {0.15F, 0.6F});
    EXPECT_TRUE(is_cloud_at(editor, {0.25F, 0.6F}));
    editor.cloud_brush.radius = 0.2F;
    drag_brush(editor, carve, {0.15F, 0.6F}, {0.3F, 0.6F});
    EXPECT_FALSE(is_cloud_at(editor, {0.25F, 0.6F}));
    for (int i = 0; i < 3; ++i) editor.undo();
    EXPECT_TRUE(same_values(editor.scene(), drawn));
}

TEST(Sculpting, AGroupIsMovedTurnedResizedAndCopiedAsOne) {
    Editor editor(
        scene_with("", {"clouds.placed=[{position=[0,2000,0]}, {position=[0,2500,-1000]}, {position=[9,2000,9]}]"}), "",
        0);
    const SceneObject first{find_list("clouds.placed"), 0};
    const auto& placed = [&](std::size_t item) { return editor.now().clouds.placed.at(item); };
    editor.select({first});
    ASSERT_TRUE(toggle_grouping(editor, {first.list, 1}));
    first.move(editor, {100, 2000, 0});
    first.turn(editor, {90, 0, 0});
    first.resize(editor, 0, 4800);
    EXPECT_LT(glm::distance(placed(1).position, {2100, 3000, 0}), 0.01F);
    EXPECT_NEAR(placed(1).rotation.x, 90, 1e-3);
    EXPECT_EQ(placed(1).size, glm::vec3(4800, 3200, 4800));
    EXPECT_EQ(placed(2).position, glm::vec3(9, 2000, 9));
    copy_selected(editor);
    EXPECT_EQ(placed(3).group, placed(4).group);
    EXPECT_NE(placed(3).group, placed(0).group);
}

TEST(Sculpting, TheBoxForOpenVdbHoldsAllOfTheSelectedCloud) {
    Editor editor(scene_with("", {"clouds.layers=[]",
                                  "clouds.placed.0={position=[900,3000,-7000], size=[3000,1500,1200], "
                                  "rotation=[50,0,0], strokes=[{radius=0.2, points=[[0,0,0], [0.3,1.4,0]]}]}"}),
                  "", 0);
    editor.select({{find_list("clouds.placed"), 0}});
    VoxelSettings box;
    place_voxel_box(box, editor);
    const CloudSolid all(editor.now(), box.centre, 12000);
    EXPECT_GT(all.volume() * std::pow(all.voxel_m, 3), 0.03 * box.extent.x * box.extent.y * box.extent.z);
    for (const std::vector<glm::ivec3>& piece : all.pieces()) {
        for (const glm::ivec3 voxel : piece)
            EXPECT_TRUE(glm::all(glm::lessThan(glm::abs(glm::dvec3(voxel) + 0.5 - CloudSolid::side / 2.0) * all.voxel_m,
                                               box.extent / 2.0)));
    }
}

}  // namespace
}  // namespace virga::test
