#include "app/ui/viewport/view_tools.hpp"

#include <glm/common.hpp>

#include "app/editor/sky_edits.hpp"
#include "app/ui/widgets/imgui_math.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr std::array<ImU32, 3> axis_colors{IM_COL32(240, 80, 70, 255), IM_COL32(110, 220, 90, 255),
                                           IM_COL32(90, 150, 255, 255)};
constexpr ImU32 faint = IM_COL32(255, 255, 255, 110);

glm::vec2 mouse() {
    return to_glm(ImGui::GetMousePos());
}

std::optional<glm::vec2> on_screen(const View& view, glm::vec3 offset) {
    const glm::vec3 local = offset * view.basis;
    if (local.z > -1e-4F * glm::length(offset)) return std::nullopt;
    return (0.5F + 0.5F * glm::vec2(-local.x, local.y) / (local.z * view.tan_half_fov)) * glm::vec2(view.size);
}

glm::vec3 under_mouse(const View& view) {
    const glm::vec2 uv = mouse() / glm::vec2(view.size);
    return view.direction({uv.x, 1 - uv.y});
}

bool is_near_mouse(glm::vec2 point) {
    return !ImGui::GetIO().WantCaptureMouse && glm::distance(point, mouse()) < 0.9F * ImGui::GetFontSize();
}

void draw_outline(const View& view, glm::vec3 offset, const glm::mat3& basis, glm::vec3 size, ImU32 color) {
    const auto corner = [&](int i) {
        return on_screen(view, offset + basis * (size * (glm::vec3(i & 1, i >> 1 & 1, i >> 2) - 0.5F)));
    };
    for (int i = 0; i < 8; ++i) {
        for (const int step : {1, 2, 4}) {
            if ((i & step) == 0 && corner(i) && corner(i + step))
                ImGui::GetBackgroundDrawList()->AddLine(to_imgui(*corner(i)), to_imgui(*corner(i + step)), color);
        }
    }
}

}  // namespace

void ViewTools::draw(Editor& editor, Renderer& renderer, VoxelSettings* box) {
    const View view = View::of(editor.now().camera, glm::max(glm::ivec2(to_glm(ImGui::GetIO().DisplaySize)), 1));
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) drag_ = Drag::none;
    SceneObject& selected = editor.selection.object;
    if (!selected.exists(editor.now())) selected = {};
    if (editor.tool == Tool::paint) return paint_sky(editor, renderer, view);
    if (selected.has_place()) handle_selected(editor, renderer, view);
    if (box != nullptr) handle_box(editor, *box, view);
    draw_sun(editor, view);
    draw_markers(editor, renderer, view);
}

bool ViewTools::grabs(glm::vec2 point) const {
    return drag_ == Drag::none && ImGui::IsMouseClicked(ImGuiMouseButton_Left) && is_near_mouse(point);
}

void ViewTools::draw_sun(Editor& editor, const View& view) {
    const ImGuiIO& io = ImGui::GetIO();
    if (const std::optional<glm::vec2> sun = on_screen(view, lighting_of(editor.now()).sun.direction)) {
        ImGui::GetBackgroundDrawList()->AddCircle(to_imgui(*sun), 0.9F * ImGui::GetFontSize(),
                                                  IM_COL32(255, 170, 50, is_near_mouse(*sun) ? 255 : 130), 0, 2);
        if (grabs(*sun)) drag_ = Drag::sun;
    }
    // With Alt held, the sun comes to the pointer from wherever it is.
    if (io.KeyAlt && grabs(mouse())) drag_ = Drag::sun;
    if (drag_ != Drag::sun) return;
    aim_sun(editor, under_mouse(view));
}

void ViewTools::draw_markers(Editor& editor, Renderer& renderer, const View& view) {
    SceneObject& selected = editor.selection.object;
    const Scene& scene = editor.now();
    for (const std::string_view key : object_lists) {
        for (SceneObject object{find_list(key)}; object.exists(scene); ++object.item) {
            const std::optional<glm::vec2> point =
                on_screen(view, object.centre(scene, renderer) - scene.camera.position);
            if (!point || object == selected || !object.is_visible(scene)) continue;
            ImGui::GetBackgroundDrawList()->AddCircle(to_imgui(*point), ImGui::GetFontSize() / 4,
                                                      is_near_mouse(*point) ? IM_COL32_WHITE : faint, 0, 1.5F);
            if (is_near_mouse(*point) && drag_ == Drag::none) ImGui::SetTooltip("%s", object.title(scene).c_str());
            if (!grabs(*point)) continue;
            selected = object;
            drag_ = Drag::pick;
        }
    }
}

void ViewTools::handle_selected(Editor& editor, Renderer& renderer, const View& view) {
    const SceneObject selected = editor.selection.object;
    const Tool tool = editor.tool;
    if (drag_ == Drag::handle && tool == Tool::move) selected.move(editor, dragged(tool));
    if (drag_ == Drag::handle && tool == Tool::turn) selected.turn(editor, dragged(tool));
    if (drag_ == Drag::handle && tool == Tool::resize) selected.resize(editor, axis_, dragged(tool)[axis_]);
    const Scene& scene = editor.now();
    const glm::vec3 offset = selected.centre(scene, renderer) - scene.camera.position;
    const glm::vec3 rotation = selected.rotation(scene);
    const glm::mat3 basis = basis_from(rotation.x, rotation.y, rotation.z);
    draw_outline(view, offset, basis, selected.size(scene), faint);
    draw_handles(
        tool, view, offset, basis,
        std::array{selected.position(scene), rotation, selected.size(scene)}.at(static_cast<std::size_t>(tool)));
}

void ViewTools::handle_box(const Editor& editor, VoxelSettings& box, const View& view) {
    const Tool tool = editor.tool;
    draw_outline(view, box.centre - view.position, glm::mat3(1), box.extent, IM_COL32(255, 170, 50, 255));
    if (editor.selection.object.list != nullptr || tool == Tool::turn) return;
    glm::dvec3& value = tool == Tool::move ? box.centre : box.extent;
    if (drag_ == Drag::handle) value = glm::round(dragged(tool));
    draw_handles(tool, view, box.centre - view.position, glm::mat3(1), value);
}

void ViewTools::draw_handles(Tool tool, const View& view, glm::vec3 offset, const glm::mat3& basis, glm::vec3 value) {
    const std::optional<glm::vec2> centre = on_screen(view, offset);
    if (!centre) return;

    const float em = ImGui::GetFontSize();
    const float length_m = 12 * em * glm::length(offset) * view.tan_half_fov.y / static_cast<float>(view.size.y);
    ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
    for (int axis = 0; axis < 3; ++axis) {
        const std::optional<glm::vec2> tip =
            on_screen(view, offset + (tool == Tool::move ? glm::mat3(1) : basis)[axis] * length_m);
        if (!tip) continue;
        const ImU32 color = is_near_mouse(*tip) ? IM_COL32_WHITE : axis_colors.at(static_cast<std::size_t>(axis));
        canvas.AddLine(to_imgui(*centre), to_imgui(*tip), color, 2);
        canvas.AddNgonFilled(to_imgui(*tip), em / 2, color, std::array{3, 16, 4}.at(static_cast<std::size_t>(tool)));
        if (!grabs(*tip)) continue;
        drag_ = Drag::handle;
        axis_ = axis;
        grabbed_at_ = mouse();
        handle_on_screen_ = *tip - *centre;
        handle_m_ = length_m;
        start_ = value;
    }
}

glm::vec3 ViewTools::dragged(Tool tool) const {
    const glm::vec2 travel = mouse() - grabbed_at_;
    // A handle that points at the camera would otherwise fling its object away.
    const float shortest = 2 * ImGui::GetFontSize();
    const float along = glm::dot(travel, handle_on_screen_) /
                        std::max(glm::dot(handle_on_screen_, handle_on_screen_), shortest * shortest);
    glm::vec3 value = start_;
    if (tool == Tool::move) {
        value[axis_] += along * handle_m_;
    } else if (tool == Tool::turn) {
        // It turns about the handle: pitch about X, heading about Y, roll about Z.
        constexpr float degrees_per_em = 8;
        value[axis_ == 2 ? 2 : 1 - axis_] += (travel.x - travel.y) * degrees_per_em / ImGui::GetFontSize();
    } else {
        value[axis_] *= std::exp2(along);
    }
    return value;
}

void ViewTools::paint_sky(Editor& editor, Renderer& renderer, const View& view) {
    const Scene& scene = editor.now();
    const std::size_t index = editor.brush.layer;
    if (index >= scene.clouds.layers.size() || (ImGui::GetIO().WantCaptureMouse && drag_ != Drag::stroke) ||
        !ImGui::IsMousePosValid())
        return;
    const CloudLayer& layer = scene.clouds.layers[index];

    // Where the pointer's ray meets the layer's base, on a planet that curves as a parabola.
    const glm::vec3 way = under_mouse(view);
    const float rise = layer.base - scene.camera.position.y;
    const float discriminant = way.y * way.y + 2 * rise / planet_radius_m;
    const float distance = 2 * rise / (way.y + std::copysign(std::sqrt(std::max(discriminant, 0.0F)), rise));
    if (discriminant < 0 || !(distance > 0 && distance < 2e5F)) return;

    constexpr int corners = 40;
    const auto rim = [&](int i) {
        return on_screen(
            view, way * distance + direction_from(360.0F * static_cast<float>(i) / corners, 0) * editor.brush.radius_m);
    };
    for (int i = 0; i < corners; ++i) {
        if (rim(i) && rim(i + 1))
            ImGui::GetBackgroundDrawList()->AddLine(to_imgui(*rim(i)), to_imgui(*rim(i + 1)),
                                                    IM_COL32(255, 170, 50, 255), 2);
    }
    const bool starts = grabs(mouse());
    if (starts) drag_ = Drag::stroke;
    if (drag_ != Drag::stroke) return;
    const glm::vec3 place = scene.camera.position + way * distance;
    paint_stroke(editor, renderer, weather_map_position(layer, editor.drift().layers_m.at(index), {place.x, place.z}),
                 starts, ImGui::GetIO().KeyCtrl);
}

}  // namespace virga
