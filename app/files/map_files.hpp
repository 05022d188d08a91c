// Weather maps and fog masks from image files. Each throws InputError.
#pragma once

#include <filesystem>

#include "render/scene/scene.hpp"

namespace virga {

std::shared_ptr<const WeatherImage> read_weather_image(const std::filesystem::path& path);
/// From, and to, the bytes of a 16-bit PNG. A map that holds only coverage is grey.
std::shared_ptr<const WeatherImage> decode_weather_image(std::string_view bytes, const std::string& name);
std::string encode_weather_image(const WeatherImage& image);

std::shared_ptr<const MaskImage> read_mask_image(const std::filesystem::path& path);

}  // namespace virga
