#pragma once

#include <filesystem>

#include "render/scene/scene.hpp"

namespace virga {

/// Reads an image as data, not as sRGB, keeping 16 bits. Throws InputError.
std::shared_ptr<const WeatherImage> read_weather_image(const std::filesystem::path& path);

/// Gives a layer the image that its `weather_map` names, relative to `folder`, and makes that path absolute.
void load_weather_map(CloudLayer& layer, const std::filesystem::path& folder);

}  // namespace virga
