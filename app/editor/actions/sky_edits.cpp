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

/// Under the densest cloud in view, of the layer that lightning starts in; or nothing, if there is none.
std::optional<glm::vec2> place_under_cloud(const Editor& editor, Renderer& renderer) {
    constexpr int cells = 64;
    constexpr double cell_m = 600;
    constexpr glm::vec2 distances_m{5e3F, 19e3F};
    constexpr float charge_height = 0.2F;
    const Scene& scene = editor.now();
    if (scene.clouds.layers.empty()) return std::nullopt;
    const CloudLayer& layer = *std::ranges::max_element(scene.clouds.layers, {}, &CloudLayer::thickness);
    const glm::dvec3 camera = scene.camera.position;
    const glm::dvec3 corner = glm::dvec3(camera.x, layer.base + charge_height * layer.thickness, camera.z) -
                              glm::dvec3(cells, 1, cells) * cell_m / 2.0;
    const std::vector<float> extinctions =
        renderer.probe().cloud_voxels(editor.shot(scene.output.size), {corner, cell_m, {cells, 1, cells}});
    const View view = View::of(scene.camera, scene.output.size);
    std::optional<glm::vec2> place;
    float best = 0;
    for (std::size_t i = 0; i < extinctions.size(); ++i) {
        const glm::vec3 at = corner + glm::dvec3(i % cells, 0, i / cells) * cell_m + cell_m / 2;
        const glm::vec3 seen = (glm::vec3(at.x, camera.y, at.z) - scene.camera.position) * view.basis;
        const float off_centre = std::abs(seen.x / seen.z) / view.tan_half_fov.x;
        // Rain and nearer cloud would hide a far one.
        const float score = extinctions[i] * (1 - off_centre * off_centre) / -seen.z;
        if (-seen.z < distances_m.x || -seen.z > distances_m.y || score <= best) continue;
        best = score;
        place = glm::clamp(glm::round(glm::vec2(at.x, at.z)), -1e6F, 1e6F);
    }
    return place;
}

std::vector<std::pair<const char*, Value>> values_of(const UsualLayer& usual) {
    return {{"base", usual.base},         {"thickness", usual.thickness}, {"extinction", usual.extinction},
            {"lifetime", usual.lifetime}, {"layering", usual.layering},   {"rain_reach", usual.rain_reach}};
}

}  // namespace

std::vector<TypeTraits> natural_cloud_types() {
    std::vector<TypeTraits> types;
    std::ranges::copy_if(cloud_types, std::back_inserter(types),
                         [](const TypeTraits& type) { return type.usual.thickness > 0; });
    std::ranges::stable_sort(types, {}, [](const TypeTraits& type) { return type.usual.base; });
    return types;
}

void set_cloud_type(Editor& editor, std::size_t layer, const TypeTraits& type) {
    const SceneObject object{find_list("clouds.layers"), layer};
    if (!editor.set(object.key("type"), type.name)) return;
    // A type cannot be keyed, so neither is what comes with it.
    editor.edit([&](Scene& scene) {
        for (const auto& [name, value] : values_of(type.usual)) find_slot(scene, object.key(name)).set(scene, value);
    });
}

void add_layer(Editor& editor, const TypeTraits& type) {
    const std::size_t index = editor.scene().clouds.layers.size();
    const bool fits = editor.edit([&](Scene& scene) {
        if (index == max_cloud_layers)
            throw InputError(fmt::format("a scene has at most {} cloud layers", max_cloud_layers));
        scene.clouds.enabled = true;
        CloudLayer& layer = scene.clouds.layers.emplace_back();
        layer.coverage = type.usual.coverage;
        layer.precipitation = type.usual.precipitation;
        layer.seed = static_cast<int>(index) + 1;
    });
    if (!fits) return;
    set_cloud_type(editor, index, type);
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
    editor.edit([&](Scene& scene) {
        paint_weather(scene.clouds.layers.at(used.layer), renderer, editor.assets(), used, from, to);
    });
}

void aim_idle_lightning(Editor& editor) {
    if (editor.now().lightning.rate == 0 && editor.scene().lightning.position == Lightning{}.position)
        editor.edit([&](Scene& scene) { scene.lightning.position = place_ahead(editor.now().camera); });
}

void add_strike(Editor& editor, Renderer& renderer) {
    editor.play(false);
    const std::optional<glm::vec2> place = place_under_cloud(editor, renderer);
    editor.notices.announce(fmt::format("A bolt strikes at frame {}{}. The Scene page lists it", editor.frame(),
                                        place ? "" : ", though there is no cloud in view for it"));
    editor.edit([&](Scene& scene) {
        std::vector<Strike>& strikes = scene.lightning.strikes;
        const Strike added{.time = static_cast<float>(editor.time()),
                           .position = place.value_or(place_ahead(editor.now().camera)),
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
