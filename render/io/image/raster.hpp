// An image's samples as its file has them, and a decoder for each format. Each throws InputError, which gives `name`.
#pragma once

#include <glm/vec2.hpp>
#include <memory>
#include <optional>
#include <string>

namespace virga {

struct Raster {
    static constexpr int longest_side = 16384;
    enum class Type { u8, u16, f32 };

    glm::ivec2 size{0};
    int channels = 1;  ///< Grey, grey and alpha, RGB, or RGBA.
    Type type = Type::u8;
    std::shared_ptr<void> samples{};  ///< In rows from the top.
    int orientation = 1;              ///< EXIF's tag, from 1 to 8.
    std::optional<float> no_data{};

    /// Filled with zeros.
    static Raster blank(glm::i64vec2 size, int channels, Type type, const std::string& name);
    [[nodiscard]] std::size_t index_of(glm::ivec2 pixel) const {
        return static_cast<std::size_t>((std::ptrdiff_t{pixel.y} * size.x + pixel.x) * channels);
    }
};

/// The size of an image of `stored` pixels, once it is turned by EXIF's tag.
inline glm::ivec2 turned_size(glm::ivec2 stored, int orientation) {
    return orientation > 4 ? glm::ivec2(stored.y, stored.x) : stored;
}

/// Where a pixel of the turned image is in the stored one.
inline glm::ivec2 stored_pixel(glm::ivec2 pixel, glm::ivec2 stored, int orientation) {
    pixel = turned_size(pixel, orientation);
    if (orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8) pixel.x = stored.x - 1 - pixel.x;
    if (orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7) pixel.y = stored.y - 1 - pixel.y;
    return pixel;
}

void check_image_size(glm::i64vec2 size, const std::string& name);

/// From the header of a PNG, a JPEG or their like, without decoding it.
std::optional<glm::ivec2> peek_image_size(std::string_view file);

Raster decode_exr(std::string_view file, const std::string& name);
Raster decode_tiff(std::string_view bytes, const std::string& name);
/// Binary PGM and PPM.
Raster decode_netpbm(std::string_view file, const std::string& name);
/// A square of 16-bit samples with no header, least byte first.
Raster decode_r16(std::string_view file, const std::string& name);
/// Any of those, or a PNG, JPEG, WebP, TGA, BMP, GIF, PSD or HDR. Only .r16 and .raw are known by their names.
Raster decode_image(std::string_view file, const std::string& name);

}  // namespace virga
