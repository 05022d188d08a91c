#include "render/io/scene/named_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "render/base/input_error.hpp"
#include "render/io/files/typed_text.hpp"
#include "render/io/gltf/gltf_camera.hpp"
#include "render/io/gltf/gltf_file.hpp"
#include "render/io/image/map_files.hpp"
#include "render/io/terrain/height_map_file.hpp"
#include "render/io/terrain/height_map_report.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

std::shared_ptr<const ModelData> read_model(const fs::path& path, const OnProgress& on_progress) {
    if (std::error_code ignored; !fs::exists(path, ignored)) {
        const auto lost = std::make_shared<ModelData>();
        lost->fault = fmt::format("cannot read {}: there is no such file", path.string());
        return lost;
    }
    return read_gltf(path, on_progress);
}

/// Items that name one file share what it holds.
template <class Item, class Contents, class Read>
void load_shared(std::vector<Item>& items, std::size_t index, std::string Item::*name, Contents Item::*contents,
                 const fs::path& path, const Read& read) {
    const auto twin = std::ranges::find(items, path_text(path), name);
    if (twin != items.end() && &*twin != &items.at(index)) {
        items.at(index).*contents = (*twin).*contents;
    } else {
        items.at(index).*contents = path.empty() ? nullptr : read(path);
    }
}

std::size_t count_lights(const Scene& scene) {
    auto count = std::ranges::count_if(scene.lamps, &Lamp::visible);
    for (const Model& model : scene.models) {
        if (model.visible && model.data && model.lights > 0)
            count +=
                std::ranges::count_if(model.data->lamps, [](const ModelLamp& own) { return own.lamp.intensity > 0; });
    }
    return static_cast<std::size_t>(count);
}

}  // namespace

void load_named_file(Scene& scene, const Slot& slot, const fs::path& path, const OnProgress& on_progress) {
    const std::string key = slot.parameter->key();
    if (key == "clouds.layers.N.weather_map")
        scene.clouds.layers.at(slot.item).weather_image = path.empty() ? nullptr : read_weather_image(path);
    if (key == "camera.file") scene.camera_file.path = path.empty() ? nullptr : read_gltf_camera(path);
    if (key == "terrain.heightmap")
        scene.terrain.heights =
            path.empty() ? nullptr : read_height_map(path, scene.terrain.georeferenced, on_progress);
    if (key == "terrain.color_map") scene.terrain.colors = path.empty() ? nullptr : read_color_map(path);
    if (key == "fog.volumes.N.mask_image")
        load_shared(scene.fog.volumes, slot.item, &FogVolume::mask_image, &FogVolume::mask_slices, path,
                    read_mask_image);
    if (key == "models.N.file")
        load_shared(scene.models, slot.item, &Model::file, &Model::data, path,
                    [&](const fs::path& own) { return read_model(own, on_progress); });
}

std::vector<std::string> file_warnings(const Scene& scene) {
    std::set<std::string> warnings;
    for (const Model& model : scene.models) {
        if (model.data) warnings.insert(model.data->warnings.begin(), model.data->warnings.end());
    }
    if (const auto& path = scene.camera_file.path) warnings.insert(path->warnings.begin(), path->warnings.end());
    std::ranges::move(height_map_warnings(scene.terrain), std::inserter(warnings, warnings.end()));
    if (const std::size_t lights = count_lights(scene); lights > max_lamps) {
        warnings.insert(
            fmt::format("the scene and its models have {} lights, but the limit is {}, so the last {} are left out",
                        lights, max_lamps, lights - max_lamps));
    }
    return {warnings.begin(), warnings.end()};
}

void check_models(const Scene& scene) {
    for (std::size_t i = 0; i < scene.models.size(); ++i) {
        const Model& model = scene.models[i];
        if (model.visible && model.data && !model.data->fault.empty())
            throw InputError(fmt::format("models.{}.file: {}", i, model.data->fault));
    }
}

}  // namespace virga
