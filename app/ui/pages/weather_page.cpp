#include "app/ui/pages/weather_page.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>

#include "app/editor/sky_edits.hpp"
#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "app/ui/widgets/profile_editor.hpp"
#include "render/clouds/weather/weather_chart.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/map_files.hpp"
#include "render/scene/orientation.hpp"

namespace virga {

void WeatherPage::draw(Editor& editor, Renderer& renderer, FileBrowser& browser) {
    WeatherBrush& brush = editor.brush;
    const std::size_t layers = editor.now().clouds.enabled ? editor.now().clouds.layers.size() : 0;
    if (layers == 0) return ImGui::TextWrapped("This scene has no clouds. Add some on the Simple page.");
    brush.layer = std::min(brush.layer, layers - 1);
    for (std::size_t i = 0; i < layers && layers > 1; ++i) {
        if (i > 0) ImGui::SameLine();
        if (ImGui::RadioButton(fmt::format("Layer {}", i).c_str(), brush.layer == i)) brush.layer = i;
    }
    const CloudType type = editor.now().clouds.layers[brush.layer].type;
    if (type == CloudType::uniform) return ImGui::TextWrapped("A uniform layer has no weather.");

    draw_brush(brush);
    draw_map(editor, renderer);
    draw_files(editor, renderer, browser);
    if (is_billowy(type) && ImGui::CollapsingHeader("Height profile", ImGuiTreeNodeFlags_DefaultOpen))
        draw_profile_editor(editor, brush.layer);
}

void WeatherPage::draw_brush(WeatherBrush& brush) {
    label_row("Paint");
    enum_combo("##channel", brush.channel, std::array{"coverage", "type", "rain"});
    label_row("Toward");
    const std::array types{"stratus", "stratocumulus", "cumulus", "congestus", "cumulonimbus"};
    const char* const format = brush.channel == WeatherBrush::Channel::type
                                   ? types.at(static_cast<std::size_t>(std::lround(4 * brush.value)))
                                   : "%.2f";
    ImGui::SliderFloat("##value", &brush.value, 0, 1, format,
                       ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
    tooltip("Hold Ctrl while painting to paint toward zero.");
    label_row("Radius");
    ImGui::SliderFloat("##radius", &brush.radius_m, 200, 40000, "%.0f m",
                       ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    label_row("Strength");
    ImGui::SliderFloat("##strength", &brush.strength, 0.02F, 1, "%.2f", ImGuiSliderFlags_AlwaysClamp);
}

void WeatherPage::draw_map(Editor& editor, Renderer& renderer) {
    const WeatherBrush& brush = editor.brush;
    const Weather* const weather = renderer.probe().weather(brush.layer);
    if (weather == nullptr) return;
    const CloudLayer& layer = editor.now().clouds.layers[brush.layer];
    const float side = std::max(ImGui::GetContentRegionAvail().x, 1.0F);
    const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
    ImGui::InvisibleButton("map", {side, side});
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.PushClipRect(to_imgui(corner), to_imgui(corner + side), true);
    canvas.AddImage(to_imgui(draw_chart(renderer.runner(), *weather, layer, chart_)), to_imgui(corner),
                    to_imgui(corner + side));

    const Camera& camera = editor.now().camera;
    const glm::vec2 here =
        corner + side * glm::fract(weather_map_position(layer, editor.drift().layers_m.at(brush.layer),
                                                        {camera.position.x, camera.position.z}));
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float half_width = glm::degrees(std::atan(std::tan(glm::radians(camera.fov) / 2) * screen.x / screen.y));
    const auto edge = [&](float turn) {
        const glm::vec3 way = direction_from(camera.heading + turn, 0);
        return to_imgui(here + glm::vec2(way.x, way.z) * (0.22F * side));
    };
    constexpr ImU32 orange = IM_COL32(255, 170, 50, 255);
    for (const float turn : {-half_width, half_width}) canvas.AddLine(to_imgui(here), edge(turn), orange, 1.5F);
    canvas.AddCircleFilled(to_imgui(here), ImGui::GetFontSize() / 4, orange);
    const std::string legend = fmt::format("North is up; {:.0f} km across\nTops: grey {:.0f} m, white {:.0f} m",
                                           weather_map_size(layer) / 1000, layer.base, layer.base + layer.thickness);
    canvas.AddRectFilled(to_imgui(corner), to_imgui(corner + to_glm(ImGui::CalcTextSize(legend.c_str())) + 8.0F),
                         IM_COL32(0, 0, 0, 160));
    canvas.AddText(to_imgui(corner + 4.0F), IM_COL32_WHITE, legend.c_str());
    if (ImGui::IsItemHovered())
        canvas.AddCircle(ImGui::GetMousePos(), side * brush.radius_m / weather_map_size(layer), IM_COL32_WHITE);
    canvas.PopClipRect();
    if (ImGui::IsItemActive())
        paint_stroke(editor, renderer, (to_glm(ImGui::GetMousePos()) - corner) / side, ImGui::IsItemActivated(),
                     ImGui::GetIO().KeyCtrl);
}

void WeatherPage::draw_files(Editor& editor, const Renderer& renderer, FileBrowser& browser) {
    const std::size_t index = editor.brush.layer;
    const std::string key = fmt::format("clouds.layers.{}.weather_map", index);
    if (ImGui::Button("Import...")) {
        browser.ask({"Import",
                     "a weather map",
                     false,
                     {".png", ".jpg", ".jpeg", ".tga", ".bmp", ".hdr", ".exr"},
                     "",
                     [&editor, key](const std::filesystem::path& path) { return editor.set(key, path.string()); }});
    }
    ImGui::SameLine();
    if (ImGui::Button("Export...")) {
        browser.ask({"Export",
                     "the weather map",
                     true,
                     {".png"},
                     "weather.png",
                     [&editor, &renderer, index](const std::filesystem::path& path) {
                         return editor.notices.attempt([&] {
                             const CloudLayer& layer = editor.now().clouds.layers.at(index);
                             write_file(path, encode_weather_image(layer.weather_image
                                                                       ? *layer.weather_image
                                                                       : current_weather(renderer, layer, index)));
                             editor.notices.announce("Saved " + path.string());
                         });
                     }});
    }
    if (!editor.now().clouds.layers[index].weather_image) return;
    ImGui::SameLine();
    if (ImGui::Button("Clear")) editor.set(key, "");
    tooltip("Go back to generated weather.");
}

}  // namespace virga
