// PNG through libspng, which has what stb's writer lacks: 16 bits, text, and sizes past two gigabytes.
#pragma once

#include <glm/vec3.hpp>
#include <map>
#include <optional>
#include <string>

#include "render/io/image/image.hpp"

namespace virga {

using PngText = std::map<std::string, std::string>;

std::string encode_png(const Image<glm::u8vec3>& image, const PngText& text = {});
std::string encode_png(const Image<glm::u16vec3>& image);

bool is_png(std::string_view file);
/// The UTF-8 text that encode_png stored under `keyword`.
std::optional<std::string> png_text(std::string_view file, const std::string& keyword);

}  // namespace virga
