#include "app/ui/viewport/view_tools.hpp"

#include <glm/common.hpp>

#include "app/editor/actions/picking.hpp"
#include "app/editor/actions/sky_edits.hpp"
#include "app/editor/actions/sun_edits.hpp"
#include "app/ui/viewport/edged_lines.hpp"
#include "app/ui/widgets/tooltip.hpp"
#include "render/scene/orientation.hpp"

namespace virga {

bool ViewTools::draw(Editor& editor, Renderer& renderer, const Viewport& viewport, VoxelSettings* box) {
    viewport_ = viewport;
    view_ = viewport.view(editor.now().camera);
    is_over_handle_ = false;
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) drag_ = Drag::none;
    SceneObject& selected = editor.selection.object;
    if (!selected.exists(editor.now())) selected = {};
    sculptor_.draw(editor, viewport);
    if (editor.tool == Tool::paint) paint_sky(editor, renderer);
    if (editor.tool >= Tool::paint) return false;
    if (selected.has_place()) handle_selected(editor, renderer);
    if (box != nullptr) handle_box(editor, *box);
    draw_sun(editor);
    return pick(editor, renderer);
}

bool ViewTools::is_near_mouse(glm::vec2 point) const {
    return viewport_.has_pointer() && glm::distance(point, mouse()) < 0.9F * em();
}

bool ViewTools::grabs(glm::vec2 point) {
    is_over_handle_ = is_over_handle_ || is_near_mouse(point);
    return drag_ == Drag::none && ImGui::IsMouseClicked(ImGuiMouseButton_Left) && is_near_mouse(point);
}

void ViewTools::draw_box(glm::vec3 offset, const glm::mat3& basis, glm::vec3 size, ImU32 shade) const {
    const auto corner = [&](int i) {
        return on_screen(offset + basis * (size * (glm::vec3(i & 1, i >> 1 & 1, i >> 2) - 0.5F)));
    };
    for (int i = 0; i < 8; ++i) {
        for (const int step : {1, 2, 4}) {
            if ((i & step) == 0 && corner(i) && corner(i + step))
                edged_line(*corner(i), *corner(i + step), shade, thin_em);
        }
    }
}

void ViewTools::draw_sculpted_bounds(const PlacedCloud& placed, glm::vec3 offset) const {
    if (placed.strokes.size() <= (placed.shape == PlacedShape::drawn ? 1U : 0U)) return;
    const Box box = Outline::of(placed, nullptr).bounds();
    const glm::mat3 turn = basis_from(placed.rotation.x, 0, 0);
    draw_box(offset + turn * box.centre(), turn, box.size(), color::dim_text);
}

void ViewTools::draw_sun(Editor& editor) {
    const ImGuiIO& io = ImGui::GetIO();
    if (const std::optional<glm::vec2> sun = on_screen(lighting_of(editor.now()).sun.direction)) {
        edged_ring(*sun, 0.9F, is_near_mouse(*sun) ? color::text : color::key);
        if (is_near_mouse(*sun)) show_tooltip("The sun", "Drag to move it.");
        if (grabs(*sun)) drag_ = Drag::sun;
    }
    // With Alt held, the sun comes to the pointer from wherever it is.
    if (io.KeyAlt && grabs(mouse())) drag_ = Drag::sun;
    if (drag_ != Drag::sun) return;
    aim_sun(editor, under_mouse());
}

SceneObject ViewTools::draw_markers(const Editor& editor, Renderer& renderer) const {
    const Scene& scene = editor.now();
    SceneObject nearest;
    glm::vec2 nearest_point(std::numeric_limits<float>::infinity());
    for (const std::string_view key : object_lists) {
        for (SceneObject object{find_list(key)}; object.exists(scene); ++object.item) {
            const std::optional<glm::vec2> point = on_screen(object.centre(editor, renderer) - scene.camera.position);
            if (!point || !object.is_visible(scene)) continue;
            if (viewport_.has_pointer()) edged_ring(*point, 0.27F, color::text);
            if (!is_near_mouse(*point) || glm::distance(*point, mouse()) >= glm::distance(nearest_point, mouse()))
                continue;
            nearest = object;
            nearest_point = *point;
        }
    }
    if (nearest.exists(scene)) edged_ring(nearest_point, 0.45F, color::key);
    return nearest;
}

bool ViewTools::pick(Editor& editor, Renderer& renderer) {
    const Scene& scene = editor.now();
    SceneObject pointed = draw_markers(editor, renderer);
    const bool is_pressing = ImGui::IsMouseClicked(ImGuiMouseButton_Left);
    const bool is_free = viewport_.has_pointer() && !is_over_handle_ && drag_ == Drag::none;
    // Reading the picture waits for the GPU, so it is left until the answer is needed.
    if (is_free && !pointed.exists(scene) && (is_pressing || (Input::now().has_rested() && !editor.is_running()))) {
        if (const std::optional<Sighting> sighting = renderer.probe().sighting(viewport_.uv_of(mouse())))
            pointed = object_seen(editor, renderer, under_mouse(), *sighting);
    }
    if (is_free && pointed.exists(scene)) show_tooltip(pointed.title(scene));
    if (is_pressing) pressed_ = is_free ? std::optional(pointed) : std::nullopt;
    if (!pressed_ || !is_click_released()) return false;
    if (ImGui::GetIO().KeyShift && toggle_grouping(editor, *pressed_)) return false;
    editor.select({*pressed_});
    return editor.selection.object.exists(scene);
}

void ViewTools::handle_selected(Editor& editor, Renderer& renderer) {
    const SceneObject selected = editor.selection.object;
    const Tool tool = editor.tool;
    if (drag_ == Drag::handle && tool == Tool::move) selected.move(editor, dragged(tool));
    if (drag_ == Drag::handle && tool == Tool::turn) selected.turn(editor, dragged(tool));
    if (drag_ == Drag::handle && tool == Tool::resize) selected.resize(editor, axis_, dragged(tool)[axis_]);
    const Scene& scene = editor.now();
    const glm::vec3 offset = selected.centre(editor, renderer) - scene.camera.position;
    const glm::vec3 rotation = selected.rotation(scene);
    const glm::mat3 basis = basis_from(rotation);
    if (selected.list->key != "lamps" || tool == Tool::resize)
        draw_box(offset, basis, selected.size(editor), color::text);
    if (selected.list->key == "clouds.placed") draw_sculpted_bounds(scene.clouds.placed[selected.item], offset);
    for (const SceneObject& other : grouped_with(selected, scene)) {
        draw_box(other.centre(editor, renderer) - scene.camera.position, basis_from(other.rotation(scene)),
                 other.size(editor), color::dim_text);
    }
    draw_handles(
        tool, offset, basis,
        std::array{selected.position(scene), rotation, selected.size(editor)}.at(static_cast<std::size_t>(tool)));
}

void ViewTools::handle_box(const Editor& editor, VoxelSettings& box) {
    const Tool tool = editor.tool;
    draw_box(box.centre - view_.position, glm::mat3(1), box.extent, color::key);
    if (editor.selection.object.list != nullptr || tool == Tool::turn) return;
    glm::dvec3& value = tool == Tool::move ? box.centre : box.extent;
    if (drag_ == Drag::handle) value = glm::round(dragged(tool));
    draw_handles(tool, box.centre - view_.position, glm::mat3(1), value);
}

void ViewTools::draw_handles(Tool tool, glm::vec3 offset, const glm::mat3& basis, glm::vec3 value) {
    const std::optional<glm::vec2> centre = on_screen(offset);
    if (!centre) return;

    const float length_m =
        12 * em() * glm::length(offset) * view_.tan_half_fov.y / std::max(viewport_.room.size().y, 1.0F);
    ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
    for (int axis = 0; axis < 3; ++axis) {
        const std::optional<glm::vec2> tip =
            on_screen(offset + (tool == Tool::move ? glm::mat3(1) : basis)[axis] * length_m);
        if (!tip) continue;
        // Any of it can be grabbed but its root, where the three meet.
        constexpr float root = 0.4F;
        const glm::vec2 shaft = *tip - *centre;
        const glm::vec2 grip =
            *centre + shaft * std::clamp(glm::dot(mouse() - *centre, shaft) / (glm::dot(shaft, shaft) + 1), root, 1.0F);
        const ImU32 shade = is_near_mouse(grip) ? color::key : color::axes.at(static_cast<std::size_t>(axis));
        const int corners = std::array{3, 16, 4}.at(static_cast<std::size_t>(tool));
        edged_line(*centre, *tip, shade, thick_em);
        canvas.AddNgonFilled(to_imgui(*tip), 0.68F * em(), color::outline, corners);
        canvas.AddNgonFilled(to_imgui(*tip), 0.53F * em(), shade, corners);
        if (!grabs(grip)) continue;
        drag_ = Drag::handle;
        axis_ = axis;
        grabbed_at_ = mouse();
        handle_on_screen_ = shaft;
        handle_m_ = length_m;
        start_ = value;
    }
}

glm::vec3 ViewTools::dragged(Tool tool) const {
    const glm::vec2 travel = mouse() - grabbed_at_;
    // A handle that points at the camera would otherwise fling its object away.
    const float shortest = 2 * em();
    const float along = glm::dot(travel, handle_on_screen_) /
                        std::max(glm::dot(handle_on_screen_, handle_on_screen_), shortest * shortest);
    glm::vec3 value = start_;
    if (tool == Tool::move) {
        value[axis_] += along * handle_m_;
    } else if (tool == Tool::turn) {
        // It turns about the handle: pitch about X, heading about Y, roll about Z.
        constexpr float degrees_per_em = 8;
        value[axis_ == 2 ? 2 : 1 - axis_] += (travel.x - travel.y) * degrees_per_em / em();
    } else {
        value[axis_] *= std::exp2(along);
    }
    return value;
}

void ViewTools::paint_sky(Editor& editor, Renderer& renderer) {
    const Scene& scene = editor.now();
    const std::size_t index = editor.brush.layer;
    if (index >= scene.clouds.layers.size() || (!viewport_.has_pointer() && drag_ != Drag::stroke) ||
        !ImGui::IsMousePosValid())
        return;
    const CloudLayer& layer = scene.clouds.layers[index];

    // Where the pointer's ray meets the layer's base, on a planet that curves as a parabola.
    const glm::vec3 way = under_mouse();
    const float rise = layer.base - scene.camera.position.y;
    const float discriminant = way.y * way.y + 2 * rise / planet_radius_m;
    const float distance = 2 * rise / (way.y + std::copysign(std::sqrt(std::max(discriminant, 0.0F)), rise));
    if (discriminant < 0 || !(distance > 0 && distance < 2e5F)) return;

    constexpr int corners = 40;
    const auto rim = [&](int i) {
        return on_screen(way * distance +
                         direction_from(360.0F * static_cast<float>(i) / corners, 0) * editor.brush.radius_m);
    };
    for (int i = 0; i < corners; ++i) {
        if (rim(i) && rim(i + 1)) edged_line(*rim(i), *rim(i + 1), color::key, thick_em);
    }
    const bool starts = grabs(mouse());
    if (starts) drag_ = Drag::stroke;
    if (drag_ != Drag::stroke) return;
    const glm::vec3 place = scene.camera.position + way * distance;
    paint_stroke(editor, renderer, weather_map_position(layer, editor.drift().layers_m.at(index), {place.x, place.z}),
                 starts, ImGui::GetIO().KeyCtrl);
}

}  // namespace virga
