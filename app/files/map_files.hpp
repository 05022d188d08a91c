// Weather maps and fog masks from image files. Each throws InputError.
#pragma once

#include <filesystem>

#include "render/scene/scene.hpp"

namespace virga {

std::shared_ptr<const WeatherImage> read_weather_image(const std::filesystem::path& path);
std::shared_ptr<const MaskImage> read_mask_image(const std::filesystem::path& path);

}  // namespace virga
