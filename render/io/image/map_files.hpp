// Weather maps, fog masks and textures from image files. Each throws InputError.
#pragma once

#include <filesystem>

#include "render/assets/assets.hpp"
#include "render/io/image/raster.hpp"

namespace virga {

std::shared_ptr<const WeatherImage> read_weather_image(const std::filesystem::path& path);
/// From, and to, the bytes of a 16-bit PNG. A map that holds only coverage is grey.
std::shared_ptr<const WeatherImage> decode_weather_image(std::string_view bytes, const std::string& name);
std::string encode_weather_image(const WeatherImage& image);

std::shared_ptr<const MaskImage> read_mask_image(const std::filesystem::path& path);

/// The size that `make_color_image` gives.
glm::ivec2 size_within(glm::ivec2 size, int longest_side);
/// A larger image is averaged down to `longest_side`. A float image's light is encoded as sRGB.
std::shared_ptr<const ColorImage> make_color_image(Raster raster, int longest_side);
std::shared_ptr<const ColorImage> read_color_map(const std::filesystem::path& path);

}  // namespace virga
