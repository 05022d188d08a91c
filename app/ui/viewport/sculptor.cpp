#include "app/ui/viewport/sculptor.hpp"

#include "app/editor/labels.hpp"
#include "app/ui/viewport/edged_lines.hpp"
#include "app/ui/widgets/input.hpp"
#include "app/ui/widgets/rows.hpp"

namespace virga {
namespace {

void brush_field(Editor& editor, float& value, const NumberStyle& style, const char* help) {
    ImGui::SetNextItemWidth(9.5F * em());
    value = accepted_number(editor.notices, number_field(style.name, value, style), style).value_or(value);
    tooltip(help);
    ImGui::SameLine();
}

void draw_drawing_settings(Editor& editor) {
    CloudBrush& brush = editor.cloud_brush;
    brush_field(editor, brush.distance_m,
                {.bar = {200, 80000}, .unit = "m", .is_logarithmic = true, .name = "Distance"},
                "How far away the next cloud stands. The farther it is, the larger and the higher.");
    std::vector<std::string> names;
    for (const SpeciesTraits& species : std::span(cloud_species).subspan(1)) names.push_back(title_of(species.name));
    ImGui::SetNextItemWidth(8 * em());
    if (const auto chosen = choice_box("species", title_of(traits_of(brush.species).name), names))
        brush.species = static_cast<Species>(*chosen + 1);
    tooltip("The species of the next cloud.");
}

void draw_sculpting_settings(CloudBrush& brush) {
    constexpr std::array<std::pair<const char*, const char*>, 6> actions{
        {{"Add", "Drag from a cloud to build on it. Hold Ctrl to carve."},
         {"Carve", "Drag over a cloud to cut it away."},
         {"Tower", "Drag up from a cloud to pull a tower, and sideways to lean it."},
         {"Shelf", "Drag out from a cloud to spread a flat sheet."},
         {"Crisp", "Paint where its edge is hard and billowy."},
         {"Torn", "Paint where it frays."}}};
    for (std::size_t i = 0; i < actions.size(); ++i) {
        const auto action = static_cast<CloudBrush::Action>(i);
        if (i > 0) ImGui::SameLine(0, em() / 8);
        if (text_button(actions.at(i).first, 3.6F * em(), brush.action == action)) brush.action = action;
        tooltip(actions.at(i).second);
    }
}

void draw_brush_bar(Editor& editor, const Viewport& viewport) {
    constexpr glm::vec2 radii{0.005F, 0.3F};
    constexpr float key_step = 1.25F;
    CloudBrush& brush = editor.cloud_brush;
    if (!ImGui::GetIO().WantTextInput) {
        if (is_pressed(GLFW_KEY_LEFT_BRACKET)) brush.radius = std::max(brush.radius / key_step, radii.x);
        if (is_pressed(GLFW_KEY_RIGHT_BRACKET)) brush.radius = std::min(brush.radius * key_step, radii.y);
    }
    begin_overlay("cloud brush", {viewport.room.low.x + em() / 2, viewport.room.high.y - em() / 2}, {0, 1});
    float percent = 100 * brush.radius;
    brush_field(editor, percent, {.bar = 100.0F * radii, .unit = "%", .is_logarithmic = true, .name = "Brush"},
                "Its radius, as a share of the frame's height. [ and ] change it too.");
    if (percent != 100 * brush.radius) brush.radius = percent / 100;
    editor.tool == Tool::draw ? draw_drawing_settings(editor) : draw_sculpting_settings(brush);
    ImGui::End();
}

}  // namespace

void Sculptor::draw(Editor& editor, const Viewport& viewport) {
    const bool is_chosen = editor.tool == Tool::draw || editor.tool == Tool::sculpt;
    if (is_dragging_ && !(is_chosen && ImGui::IsMouseDown(ImGuiMouseButton_Left))) {
        if (editor.tool == Tool::draw && !ways_.empty()) draw_cloud(editor, ways_);
        *this = {};
    }
    if (!is_chosen) return;
    draw_brush_bar(editor, viewport);
    if (!ImGui::IsMousePosValid() || !(is_dragging_ || viewport.has_pointer())) return;

    const View view = viewport.view(editor.now().camera);
    const auto way_to = [&](glm::vec2 point) { return view.direction(viewport.uv_of(point)); };
    const CloudBrush& brush = editor.cloud_brush;
    edged_ring(mouse(), brush.radius * viewport.frame_place().size().y / em(), color::key);
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        is_dragging_ = true;
        const bool is_reversed = ImGui::GetIO().KeyCtrl && brush.action == CloudBrush::Action::add;
        if (editor.tool == Tool::draw) ways_ = {way_to(mouse())};
        if (editor.tool == Tool::sculpt)
            stroke_ =
                SculptStroke::begin(editor, way_to(mouse()), is_reversed ? CloudBrush::Action::carve : brush.action);
    }
    std::vector<glm::vec3> trail;
    std::ranges::transform(Input::now().trail, std::back_inserter(trail), way_to);
    if (stroke_) stroke_->extend(editor, trail);
    if (!ways_.empty()) ways_.insert(ways_.end(), trail.begin(), trail.end());
    draw_line(viewport, view);
}

void Sculptor::draw_line(const Viewport& viewport, const View& view) const {
    const auto join = [&](glm::vec3 from, glm::vec3 to, ImU32 shade) {
        const std::optional<glm::vec2> start = viewport.project(view, from);
        const std::optional<glm::vec2> end = viewport.project(view, to);
        if (start && end) edged_line(*start, *end, shade, thick_em);
    };
    for (std::size_t i = 1; i < ways_.size(); ++i) join(ways_[i - 1], ways_[i], color::key);
    if (is_closed(ways_)) join(ways_.back(), ways_.front(), color::text);
}

}  // namespace virga
