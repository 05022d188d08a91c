#include "app/editor/actions/sky_edits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "render/base/input_error.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// On the ground, a storm's distance ahead.
glm::vec2 place_ahead(const Camera& camera) {
    constexpr float distance_m = 10e3F;
    const glm::vec3 ahead = camera.position + direction_from(camera.heading, 0) * distance_m;
    return glm::clamp(glm::round(glm::vec2(ahead.x, ahead.z)), -1e6F, 1e6F);
}

std::vector<std::pair<const char*, Value>> values_of(const TypicalLayer& typical) {
    return {{"base", typical.base},         {"thickness", typical.thickness}, {"extinction", typical.extinction},
            {"lifetime", typical.lifetime}, {"layering", typical.layering},   {"rain_reach", typical.rain_reach}};
}

}  // namespace

void set_cloud_type(Editor& editor, std::size_t layer, const TypicalLayer& typical) {
    const SceneObject object{find_list("clouds.layers"), layer};
    if (!editor.set(object.key("type"), typical.name)) return;
    // A type cannot be keyed, so neither is what comes with it.
    editor.edit([&](Scene& scene) {
        for (const auto& [name, value] : values_of(typical)) find_slot(scene, object.key(name)).set(scene, value);
    });
}

void add_layer(Editor& editor, const TypicalLayer& typical) {
    const std::size_t index = editor.scene().clouds.layers.size();
    const bool fits = editor.edit([&](Scene& scene) {
        if (index == max_cloud_layers)
            throw InputError(fmt::format("a scene has at most {} cloud layers", max_cloud_layers));
        scene.clouds.enabled = true;
        CloudLayer& layer = scene.clouds.layers.emplace_back();
        layer.coverage = typical.coverage;
        layer.precipitation = typical.precipitation;
        layer.seed = static_cast<int>(index) + 1;
    });
    if (!fits) return;
    set_cloud_type(editor, index, typical);
    select_last(editor, "clouds.layers");
}

void make_new_clouds(Editor& editor) {
    editor.edit([&](Scene& scene) {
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

void aim_idle_lightning(Editor& editor) {
    if (editor.now().lightning.rate == 0 && editor.scene().lightning.position == Lightning{}.position)
        editor.edit([&](Scene& scene) { scene.lightning.position = place_ahead(editor.now().camera); });
}

void add_strike(Editor& editor) {
    editor.play(false);
    editor.edit([&](Scene& scene) {
        std::vector<Strike>& strikes = scene.lightning.strikes;
        const Strike added{.time = static_cast<float>(editor.time()),
                           .position = place_ahead(editor.now().camera),
                           .seed = strikes.empty() ? 1 : strikes.back().seed % 1000000 + 1};
        // Asked again, it draws another bolt in place of the first.
        std::erase_if(strikes, [&](const Strike& strike) { return strike.time == added.time; });
        if (strikes.size() == max_strikes) throw InputError(fmt::format("a scene has at most {} strikes", max_strikes));
        strikes.push_back(added);
        for (const Slot& slot : section_slots("lightning.strikes", strikes.size() - 1))
            slot.set(scene, slot.get(scene));
    });
}

void add_bookmark(Editor& editor) {
    editor.edit([&](Scene& scene) {
        scene.bookmarks.push_back({editor.now().camera, fmt::format("View {}", scene.bookmarks.size() + 1)});
    });
}

}  // namespace virga
