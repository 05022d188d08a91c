#include "app/ui/pages/weather_page.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>

#include "app/editor/actions/imports.hpp"
#include "app/editor/actions/sky_edits.hpp"
#include "app/ui/pages/simple_page.hpp"
#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "app/ui/widgets/profile_editor.hpp"
#include "render/clouds/weather/weather_chart.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/map_files.hpp"
#include "render/scene/orientation.hpp"

namespace virga {

void WeatherPage::draw(Workspace& work) {
    Editor& editor = work.editor;
    const WeatherBrush& brush = editor.brush;
    draw_layer_choice(editor);
    if (!editor.now().clouds.enabled || editor.now().clouds.layers.empty())
        return ImGui::TextWrapped("This scene has no clouds.");
    const CloudType type = editor.now().clouds.layers[brush.layer].type;
    if (type == cloud_type("uniform")) return ImGui::TextWrapped("A uniform layer has no weather.");

    draw_brush(editor);
    draw_map(editor, work.renderer);
    draw_files(editor, work.renderer, work.files.browser());
    if (!is_billowy(type)) return;
    heading("Width by height");
    draw_profile_editor(editor, brush.layer);
}

void WeatherPage::draw_brush(Editor& editor) {
    WeatherBrush& brush = editor.brush;
    choice_row("Paint", brush.channel, {"Cloud amount", "Cloud type", "Rain"},
               "Paint on the map, or press 4 to paint on the sky itself.");
    NumberStyle toward{.bar = {0, 1}};
    if (brush.channel == WeatherBrush::Channel::type)
        toward.text = std::array{"Stratus", "Stratocumulus", "Cumulus", "Congestus", "Cumulonimbus"}.at(
            static_cast<std::size_t>(std::lround(4 * brush.value)));
    number_row(editor.notices, "Toward", brush.value, toward, "Hold Ctrl while painting to paint toward zero.");
    number_row(editor.notices, "Radius", brush.radius_m, {.bar = {200, 40000}, .unit = "m", .is_logarithmic = true},
               "Of the brush.");
    number_row(editor.notices, "Strength", brush.strength, {.bar = {0.02F, 1}},
               "How far one pass of the brush goes toward that.");
}

void WeatherPage::follow_pointer(const Rect& place) {
    constexpr float closest = 16;
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated() && !ImGui::IsMouseDown(ImGuiMouseButton_Left))
        centre_ -= to_glm(io.MouseDelta) / place.size() / zoom_;
    if (!ImGui::IsItemHovered()) return;
    const glm::vec2 pointed = map_at(place, mouse());
    zoom_ = std::clamp(zoom_ * std::pow(1.25F, io.MouseWheel), 1.0F, closest);
    centre_ += pointed - map_at(place, mouse());
}

void WeatherPage::draw_map(Editor& editor, Renderer& renderer) {
    const WeatherBrush& brush = editor.brush;
    const CloudLayer& layer = editor.now().clouds.layers[brush.layer];
    const float side = std::max(ImGui::GetContentRegionAvail().x, 1.0F);
    // A window of its own keeps the wheel from scrolling the page.
    ImGui::BeginChild("map", {side, side}, false, ImGuiWindowFlags_NoScrollbar);
    ImGui::InvisibleButton(
        "map", {side, side},
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    const Rect place = Rect::of_item();
    follow_pointer(place);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const Weather* const weather = renderer.probe().weather(brush.layer);
    if (weather != nullptr)
        canvas.AddImage(to_imgui(draw_chart(renderer.runner(), *weather, layer, chart_)), to_imgui(place.low),
                        to_imgui(place.high), to_imgui(map_at(place, place.low)), to_imgui(map_at(place, place.high)));

    const Camera& camera = editor.now().camera;
    const glm::vec2 away =
        weather_map_position(layer, editor.drift().layers_m.at(brush.layer), {camera.position.x, camera.position.z}) -
        centre_;
    const glm::vec2 here = place.centre() + side * zoom_ * (away - glm::round(away));
    const float half_width = glm::degrees(std::atan(View::of(camera, editor.scene().output.size).tan_half_fov.x));
    for (const float turn : {-half_width, half_width}) {
        const glm::vec3 way = direction_from(camera.heading + turn, 0);
        canvas.AddLine(to_imgui(here), to_imgui(here + glm::vec2(way.x, way.z) * (0.22F * side * zoom_)), color::key,
                       em() / 10);
    }
    canvas.AddCircleFilled(to_imgui(here), em() / 4, color::key);
    const std::string legend = fmt::format("North is up. {:.3g} km across.\nWheel zooms, right-drag pans.",
                                           weather_map_size(layer) / 1000 / zoom_);
    Rect{place.low, place.low + to_glm(ImGui::CalcTextSize(legend.c_str())) + em() / 2}.fill(canvas, color::outline);
    canvas.AddText(to_imgui(place.low + em() / 4), color::text, legend.c_str());
    if (ImGui::IsItemHovered())
        canvas.AddCircle(ImGui::GetMousePos(), side * zoom_ * brush.radius_m / weather_map_size(layer), color::key);
    if (weather != nullptr && ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Left))
        paint_stroke(editor, renderer, map_at(place, mouse()), ImGui::IsItemActivated(), ImGui::GetIO().KeyCtrl);
    ImGui::EndChild();
}

void WeatherPage::draw_files(Editor& editor, const Renderer& renderer, FileBrowser& browser) {
    const std::size_t index = editor.brush.layer;
    const std::string key = fmt::format("clouds.layers.{}.weather_map", index);
    if (ImGui::Button("Import...")) {
        browser.ask(
            {"Import", "a weather map", false, file_kind::image, "", [&editor, key](const std::filesystem::path& path) {
                 return editor.notices.attempt(
                     [&] { set_file(editor, find_slot(editor.scene(), key), path.string()); });
             }});
    }
    ImGui::SameLine();
    if (ImGui::Button("Export...")) {
        browser.ask({"Export", "the weather map", true, file_kind::png, "weather.png",
                     [&editor, &renderer, index](const std::filesystem::path& path) {
                         return editor.notices.attempt([&] {
                             const CloudLayer& layer = editor.now().clouds.layers.at(index);
                             const auto own = editor.assets().weather_of(layer);
                             write_file(path,
                                        encode_weather_image(own ? *own : current_weather(renderer, layer, index)));
                             editor.notices.announce("Saved " + path.string());
                         });
                     }});
    }
    if (!editor.now().clouds.layers[index].has_own_weather()) return;
    ImGui::SameLine();
    if (ImGui::Button("Clear")) editor.set(key, "");
    tooltip("Go back to generated weather.");
}

}  // namespace virga
