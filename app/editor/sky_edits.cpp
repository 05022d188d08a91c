#include "app/editor/sky_edits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace virga {
namespace {

constexpr float clearest_fog_m = 1e5F;
constexpr float fog_stops = 11;

}  // namespace

void set_cloud_type(Editor& editor, const TypicalLayer& typical) {
    editor.set("clouds.layers.0.type", typical.name);
    editor.set("clouds.layers.0.base", typical.base);
    editor.set("clouds.layers.0.thickness", typical.thickness);
    editor.set("clouds.layers.0.extinction", typical.extinction);
    editor.set("clouds.layers.0.lifetime", typical.lifetime);
    editor.set("clouds.layers.0.layering", typical.layering);
}

void make_new_clouds(Editor& editor) {
    editor.edit([&](Scene& scene) {
        scene.clouds.enabled = true;
        if (scene.clouds.layers.empty()) {
            scene.clouds.layers.emplace_back().lifetime =
                std::ranges::find(typical_layers, std::string_view("cumulus"), &TypicalLayer::name)->lifetime;
        }
        for (CloudLayer& layer : scene.clouds.layers) layer.seed = (layer.seed + 1) % 1000000;
    });
}

void paint_stroke(Editor& editor, const Renderer& renderer, glm::vec2 to, bool starts, bool erases) {
    const glm::vec2 from = starts ? to : editor.brush.stroke_end;
    editor.brush.stroke_end = to;
    WeatherBrush used = editor.brush;
    if (erases) used.value = 0;
    editor.edit([&](Scene& scene) { paint_weather(scene.clouds.layers.at(used.layer), renderer, used, from, to); });
}

float fog_amount(const Fog& fog) {
    return fog.enabled ? std::clamp(std::log2(clearest_fog_m / fog.mean_free_path) / fog_stops, 0.0F, 1.0F) : 0;
}

void set_fog_amount(Editor& editor, float amount) {
    editor.set("fog.enabled", true);
    editor.set("fog.mean_free_path", std::round(clearest_fog_m * std::exp2(-amount * fog_stops)));
}

void aim_sun(Editor& editor, glm::vec3 direction) {
    editor.set("sun.mode", "angles");
    editor.set("sun.azimuth", glm::mod(glm::degrees(std::atan2(direction.x, -direction.z)), 360.0F));
    editor.set("sun.elevation", glm::degrees(std::asin(std::clamp(direction.y, -0.9999F, 0.9999F))));
}

void add_bookmark(Editor& editor) {
    editor.edit([&](Scene& scene) {
        scene.bookmarks.push_back({editor.now().camera, fmt::format("View {}", scene.bookmarks.size() + 1)});
    });
}

}  // namespace virga
