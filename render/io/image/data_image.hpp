#pragma once

#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "render/io/image/raster.hpp"

namespace virga {

/// An image read as numbers, not as sRGB, with 16 bits kept. Rows run from the top, as a viewer that obeys its
/// orientation tag would show them.
class DataImage {
public:
    static constexpr std::size_t most_bytes = std::size_t{1} << 30U;

    /// `name` is for messages. Throws InputError.
    DataImage(std::string_view file, const std::string& name) : DataImage(decode_image(file, name)) {}
    explicit DataImage(Raster raster);

    [[nodiscard]] glm::ivec2 size() const;
    [[nodiscard]] Raster::Type type() const { return raster_.type; }
    /// Colour and alpha. Whole numbers are shares of their greatest, floats are as they stand, and a hole is NaN.
    [[nodiscard]] glm::vec4 at(glm::ivec2 pixel) const;
    /// A map's values, from 0 to 1, over the pixels from `from` up to `to`, and at least the one at `from`.
    [[nodiscard]] glm::vec3 mean(glm::ivec2 from, glm::ivec2 to) const;

private:
    /// What alpha means in a map.
    enum class Alpha {
        nothing,  ///< It is the same everywhere.
        shape,    ///< The image is of one colour.
        cover,    ///< The image is grey, and is seen over black.
        cut_out,  ///< The image has colours, and alpha may be a fourth map. Only what is wholly clear counts.
    };

    [[nodiscard]] Alpha meaning_of_alpha() const;
    [[nodiscard]] glm::vec3 map_value(glm::ivec2 pixel) const;

    Raster raster_;
    Alpha alpha_;
};

}  // namespace virga
