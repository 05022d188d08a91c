#include "app/ui/pages/simple_page.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>

#include "app/editor/sky_edits.hpp"
#include "app/ui/widgets/imgui_math.hpp"
#include "app/ui/widgets/parameter_widgets.hpp"
#include "render/base/embedded.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/scene/scene_reader.hpp"

namespace virga {
namespace {

std::string clock_face(float hour) {
    constexpr int minutes_a_day = 24 * 60;
    const int minutes = static_cast<int>(std::lround(glm::mod(hour, 24.0F) * 60)) % minutes_a_day;
    return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

void draw_time_of_day(Editor& editor) {
    constexpr float last_minute = 24 - 1.0F / 60;
    const Sun& sun = editor.now().sun;
    // A sun placed by its angles is shown at about the hour when it has that bearing.
    const float hours = sun.mode == SunMode::location ? sun.hour : glm::mod(sun.azimuth, 360.0F) / 15;
    const float days = std::floor(hours / 24);
    float hour = hours - 24 * days;
    label_row("Time of day");
    const std::string text = clock_face(hour) + (days == 0 ? "" : fmt::format(", day {:+}", days));
    Value chosen = hours;
    const auto slider = [&] {
        const bool moves = ImGui::SliderFloat("##hour", &hour, 0, last_minute, text.c_str(),
                                              ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
        chosen = 24 * days + hour;
        return moves;
    };
    if (edit_by_typing_or(find_slot(editor.now(), "sun.hour"), chosen, slider)) {
        editor.set("sun.mode", "location");
        editor.set("sun.hour", chosen);
    }
    tooltip("Moves the sun along its path for the scene's place and date. You can also drag the sun in the view.");
}

void draw_calendar(Editor& editor) {
    if (editor.now().sun.mode != SunMode::location) return;
    for (const char* key : {"sun.date", "sun.latitude", "sun.longitude", "sun.time_zone"})
        draw_slot(editor, find_slot(editor.now(), key));
    const Daylight daylight = daylight_of(editor.now().sun);
    const auto in_words = [](std::optional<float> hour) { return hour ? clock_face(*hour) : "none"; };
    ImGui::TextDisabled("Sunrise %s, sunset %s. Moon %.0f%% lit.", in_words(daylight.sunrise).c_str(),
                        in_words(daylight.sunset).c_str(), 100.0 * lighting_of(editor.now()).moon_face.lit_share);
}

void draw_cloud_type(Editor& editor) {
    label_row("Cloud type");
    const auto current = std::get<std::string>(find_slot(editor.now(), "clouds.layers.0.type").get(editor.now()));
    if (!ImGui::BeginCombo("##type", current.c_str()))
        return tooltip("Also sets the height, the density, the lifetime and the layering usual for the type.");
    for (const TypicalLayer& typical : typical_layers) {
        if (ImGui::Selectable(typical.name, current == typical.name)) set_cloud_type(editor, typical);
    }
    ImGui::EndCombo();
}

void draw_fog_amount(Editor& editor) {
    float amount = fog_amount(editor.now().fog);
    label_row("Fog");
    if (ImGui::SliderFloat("##fog", &amount, 0, 1, "%.2f", ImGuiSliderFlags_AlwaysClamp))
        set_fog_amount(editor, amount);
    tooltip("From a trace of mist to fog that fills the valleys.");
}

void draw_controls(Editor& editor) {
    const auto slot = [&](const char* key, const char* label) {
        draw_slot(editor, find_slot(editor.now(), key), label);
    };
    const bool has_clouds = editor.now().clouds.enabled && !editor.now().clouds.layers.empty();
    draw_time_of_day(editor);
    draw_calendar(editor);
    if (has_clouds) {
        slot("clouds.layers.0.coverage", "Cloud amount");
        draw_cloud_type(editor);
        slot("clouds.layers.0.base", "Cloud height");
    }
    slot("wind.speed", "Wind");
    if (has_clouds) slot("clouds.layers.0.lifetime", "Cloud lifetime");
    slot("atmosphere.aerosol_optical_depth", "Haze");
    draw_fog_amount(editor);
    if (!ImGui::Button(has_clouds ? "New clouds" : "Add clouds", {-1, 0}))
        return tooltip("Press V for a sheet of variations to choose from.");
    make_new_clouds(editor);
}

}  // namespace

void SimplePage::draw(Editor& editor, FileCommands& files) {
    draw_controls(editor);
    ImGui::Spacing();
    ImGui::TextDisabled("Start from a preset");
    constexpr std::size_t columns = 3;
    const float width = (ImGui::GetContentRegionAvail().x - (columns - 1) * ImGui::GetStyle().ItemSpacing.x) / columns;
    const std::vector<std::string> names = preset_names();
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i % columns > 0) ImGui::SameLine();
        ImGui::BeginGroup();
        if (picture_button(thumbnail(names[i]), {width, width * 9 / 16}, false)) files.open(editor, names[i]);
        ImGui::TextUnformatted(title_of(names[i]).c_str());
        ImGui::EndGroup();
    }
}

const gl::Texture& SimplePage::thumbnail(const std::string& preset) {
    const auto [entry, is_new] =
        thumbnails_.try_emplace(preset, gl::TextureSpec{preset, GL_RGBA8, gl::Wrap::clamp, true});
    const auto file = embedded_files().find("assets/thumbnails/" + preset + ".jpg");
    if (!is_new) return entry->second;
    if (file == embedded_files().end()) return entry->second.resize(glm::ivec2(1));

    const DataImage image(file->second, preset);
    std::vector<glm::vec3> texels;
    for (int y = 0; y < image.size().y; ++y) {
        for (int x = 0; x < image.size().x; ++x) texels.push_back(image.mean({x, y}, {x, y}));
    }
    entry->second.resize(image.size()).upload(GL_RGB, GL_FLOAT, std::as_bytes(std::span(texels)));
    return entry->second;
}

}  // namespace virga
