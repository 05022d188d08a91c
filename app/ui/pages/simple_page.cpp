#include "app/ui/pages/simple_page.hpp"

#include <fmt/format.h>

#include "app/editor/actions/sky_edits.hpp"
#include "app/editor/actions/sun_edits.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"

namespace virga {
namespace {

float half_row() {
    return (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
}

void draw_light(Editor& editor) {
    draw_slot(editor, "sun.hour");
    if (ImGui::SmallButton("Face the sun")) face_sun(editor);
    tooltip("Turns the camera toward it.");
    const Daylight daylight = daylight_of(editor.now().sun);
    const auto clock_of = [](std::optional<float> hour) { return hour ? clock_face(*hour) : "none"; };
    ImGui::SameLine(0.37F * ImGui::GetWindowWidth());
    ImGui::TextDisabled("rises %s, sets %s", clock_of(daylight.sunrise).c_str(), clock_of(daylight.sunset).c_str());
    tooltip("The place and the date are under Sun, on the Scene page.");
    for (const char* key :
         {"exposure.compensation", "post.white_balance", "atmosphere.aerosol_optical_depth", "fog.mean_free_path"})
        draw_slot(editor, key);
}

void draw_layer_menu(Editor& editor, const SceneObject& layer) {
    if (!ImGui::BeginPopupContextItem("layer")) return;
    const bool is_visible = layer.is_visible(editor.scene());
    if (ImGui::MenuItem("Visible", nullptr, is_visible)) editor.set(layer.key("visible"), !is_visible);
    if (ImGui::MenuItem("Remove")) {
        editor.select({layer});
        remove_selected(editor);
    }
    ImGui::EndPopup();
}

void draw_clouds(Workspace& work) {
    Editor& editor = work.editor;
    draw_layer_choice(editor);
    const SceneObject layer{find_list("clouds.layers"), editor.brush.layer};
    if (!layer.exists(editor.now())) return;
    for (const char* name : {"type", "coverage", "base", "upslope"}) draw_slot(editor, layer.key(name));
    const float width = half_row();
    if (ImGui::Button("New clouds", {width, 0})) make_new_clouds(editor);
    tooltip("Another sky of the same kind.");
    ImGui::SameLine();
    if (ImGui::Button("Variations", {width, 0})) work.variations.open(editor, work.drafts);
    tooltip("Nine skies like this one, to choose from (V).");
}

void draw_precipitation(Editor& editor) {
    const SceneObject layer{find_list("clouds.layers"), editor.brush.layer};
    if (!layer.exists(editor.now())) return;
    draw_slot(editor, layer.key("precipitation"));
    const CloudLayer& values = editor.now().clouds.layers.at(layer.item);
    if (values.precipitation == 0 && !values.has_own_weather()) return;
    for (const char* name : {"precipitation_kind", "rain_reach"}) draw_slot(editor, layer.key(name));
}

}  // namespace

void draw_layer_choice(Editor& editor) {
    const std::size_t count = editor.scene().clouds.layers.size();
    editor.brush.layer = std::min(editor.brush.layer, std::max(count, std::size_t{1}) - 1);
    const float gap = em() / 6;
    const float room = ImGui::GetContentRegionAvail().x - (count > 1 ? 1.7F : 6.5F) * em();
    for (SceneObject layer{find_list("clouds.layers")}; layer.exists(editor.scene()); ++layer.item) {
        ImGui::PushID(static_cast<int>(layer.item));
        if (text_button(layer.title(editor.scene()), std::floor(room / static_cast<float>(count) - gap),
                        editor.brush.layer == layer.item))
            editor.select({layer});
        tooltip(layer.title(editor.scene()), "Right-click to hide or remove it. The Scene page has all its values.");
        draw_layer_menu(editor, layer);
        ImGui::PopID();
        ImGui::SameLine(0, gap);
    }
    ImGui::BeginDisabled(count == max_cloud_layers);
    if (icon_button(icon::add, "Add a layer of cloud", false, count > 1 ? "" : "Add layer"))
        ImGui::OpenPopup("new layer");
    ImGui::EndDisabled();
    if (!ImGui::BeginPopup("new layer")) return;
    draw_new_layer_items(editor);
    ImGui::EndPopup();
}

void draw_simple_page(Workspace& work) {
    heading("Light and air");
    draw_light(work.editor);
    heading("Clouds");
    draw_clouds(work);
    heading("Weather");
    draw_precipitation(work.editor);
    for (const char* key : {"ground.wetness", "ground.snow", "wind.speed"}) draw_slot(work.editor, key);
    draw_slot(work.editor, "lightning.rate");
    ImGui::SetCursorPosX(0.37F * ImGui::GetWindowWidth());
    if (icon_button(icon::bolt, "One bolt at this frame, from a cloud in view. Press again for another shape.", false,
                    "Strike now"))
        add_strike(work.editor, work.renderer);
}

}  // namespace virga
