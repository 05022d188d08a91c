#include "app/ui/simple_page.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>

#include "app/files/data_image.hpp"
#include "app/files/scene_reader.hpp"
#include "app/ui/imgui_math.hpp"
#include "app/ui/parameter_widgets.hpp"
#include "render/embedded.hpp"

namespace virga {
namespace {

struct TypicalLayer {
    const char* name;
    float base;
    float thickness;
    float extinction;
    float lifetime;
    float layering;
};

// From the lowest to the highest.
constexpr std::array<TypicalLayer, 11> typical_layers{{{"stratus", 800, 450, 0.03F, 3600, 1},
                                                       {"nimbostratus", 1100, 3000, 0.02F, 7200, 0.8F},
                                                       {"stratocumulus", 1600, 700, 0.05F, 2400, 0.65F},
                                                       {"cumulus", 1500, 1800, 0.08F, 900, 0.25F},
                                                       {"congestus", 1500, 5000, 0.08F, 1500, 0},
                                                       {"cumulonimbus", 1500, 10000, 0.08F, 3600, 0},
                                                       {"altocumulus", 4200, 300, 0.02F, 1200, 0.4F},
                                                       {"lenticular", 4000, 1500, 0.03F, 7200, 0},
                                                       {"cirrocumulus", 7500, 120, 0.008F, 1800, 0},
                                                       {"cirrostratus", 8000, 400, 0.001F, 7200, 0},
                                                       {"cirrus", 8500, 300, 0.003F, 3600, 0}}};

std::string clock_face(float hour) {
    constexpr int minutes_a_day = 24 * 60;
    const int minutes = static_cast<int>(std::lround(glm::mod(hour, 24.0F) * 60)) % minutes_a_day;
    return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

void draw_time_of_day(Workspace& workspace) {
    constexpr float last_minute = 24 - 1.0F / 60;
    const Sun& sun = workspace.now().sun;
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
    if (edit_by_typing_or(workspace, find_slot(workspace.now(), "sun.hour"), chosen, slider)) {
        workspace.set("sun.mode", "location");
        workspace.set("sun.hour", chosen);
    }
    tooltip("Moves the sun along its path for the scene's place and date. You can also drag the sun in the view.");
}

void draw_calendar(Workspace& workspace) {
    if (workspace.now().sun.mode != SunMode::location) return;
    for (const char* key : {"sun.date", "sun.latitude", "sun.longitude", "sun.time_zone"})
        draw_slot(workspace, find_slot(workspace.now(), key));
    const Daylight daylight = daylight_of(workspace.now().sun);
    const auto in_words = [](std::optional<float> hour) { return hour ? clock_face(*hour) : "none"; };
    ImGui::TextDisabled("Sunrise %s, sunset %s. Moon %.0f%% lit.", in_words(daylight.sunrise).c_str(),
                        in_words(daylight.sunset).c_str(), 100.0 * lighting_of(workspace.now()).moon_face.lit_share);
}

void draw_cloud_type(Workspace& workspace) {
    label_row("Cloud type");
    const auto current = std::get<std::string>(find_slot(workspace.now(), "clouds.layers.0.type").get(workspace.now()));
    if (!ImGui::BeginCombo("##type", current.c_str()))
        return tooltip("Also sets the height, the density, the lifetime and the layering usual for the type.");
    for (const TypicalLayer& typical : typical_layers) {
        if (!ImGui::Selectable(typical.name, current == typical.name)) continue;
        workspace.set("clouds.layers.0.type", typical.name);
        workspace.set("clouds.layers.0.base", typical.base);
        workspace.set("clouds.layers.0.thickness", typical.thickness);
        workspace.set("clouds.layers.0.extinction", typical.extinction);
        workspace.set("clouds.layers.0.lifetime", typical.lifetime);
        workspace.set("clouds.layers.0.layering", typical.layering);
    }
    ImGui::EndCombo();
}

void draw_fog_amount(Workspace& workspace) {
    constexpr float clearest_m = 1e5F;
    constexpr float stops = 11;
    const Fog& fog = workspace.now().fog;
    float amount = fog.enabled ? std::clamp(std::log2(clearest_m / fog.mean_free_path) / stops, 0.0F, 1.0F) : 0;
    label_row("Fog");
    if (ImGui::SliderFloat("##fog", &amount, 0, 1, "%.2f", ImGuiSliderFlags_AlwaysClamp)) {
        workspace.set("fog.enabled", true);
        workspace.set("fog.mean_free_path", std::round(clearest_m * std::exp2(-amount * stops)));
    }
    tooltip("From a trace of mist to fog that fills the valleys.");
}

void draw_controls(Workspace& workspace) {
    const auto slot = [&](const char* key, const char* label) {
        draw_slot(workspace, find_slot(workspace.now(), key), label);
    };
    const bool has_clouds = workspace.now().clouds.enabled && !workspace.now().clouds.layers.empty();
    draw_time_of_day(workspace);
    draw_calendar(workspace);
    if (has_clouds) {
        slot("clouds.layers.0.coverage", "Cloud amount");
        draw_cloud_type(workspace);
        slot("clouds.layers.0.base", "Cloud height");
    }
    slot("wind.speed", "Wind");
    if (has_clouds) slot("clouds.layers.0.lifetime", "Cloud lifetime");
    slot("atmosphere.aerosol_optical_depth", "Haze");
    draw_fog_amount(workspace);
    if (!ImGui::Button(has_clouds ? "New clouds" : "Add clouds", {-1, 0}))
        return tooltip("Press V for a sheet of variations to choose from.");
    workspace.edit([&](Scene& scene) {
        scene.clouds.enabled = true;
        if (scene.clouds.layers.empty()) {
            scene.clouds.layers.emplace_back().lifetime =
                std::ranges::find(typical_layers, std::string_view("cumulus"), &TypicalLayer::name)->lifetime;
        }
        for (CloudLayer& layer : scene.clouds.layers) layer.seed = (layer.seed + 1) % 1000000;
    });
}

}  // namespace

void SimplePage::draw(Workspace& workspace, FileCommands& files) {
    draw_controls(workspace);
    ImGui::Spacing();
    ImGui::TextDisabled("Start from a preset");
    constexpr std::size_t columns = 3;
    const float width = (ImGui::GetContentRegionAvail().x - (columns - 1) * ImGui::GetStyle().ItemSpacing.x) / columns;
    const std::vector<std::string> names = preset_names();
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i % columns > 0) ImGui::SameLine();
        ImGui::BeginGroup();
        if (picture_button(thumbnail(names[i]), {width, width * 9 / 16}, false)) files.open(workspace, names[i]);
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
