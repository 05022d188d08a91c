#include <tiffio.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "render/io/image/raster.hpp"
#include "render/io/image/tiff_file.hpp"

namespace virga {
namespace {

/// Palettes, JPEG's colours, inks and odd depths, all of which the library can turn into 8-bit colour.
Raster read_as_colors(const TiffFile& file) {
    Raster raster = Raster::blank(file.size(), 4, Raster::Type::u8, file.name());
    const glm::u32vec2 size(raster.size);
    std::vector<std::uint32_t> colors(std::size_t{size.x} * size.y);
    file.check(TIFFReadRGBAImageOriented(file.get(), size.x, size.y, colors.data(),
                                         file.short_field(TIFFTAG_ORIENTATION), 1) != 0);
    auto* sample = static_cast<std::uint8_t*>(raster.samples.get());
    for (const std::uint32_t color : colors) {
        for (const unsigned shift : {0U, 8U, 16U, 24U}) *sample++ = static_cast<std::uint8_t>(color >> shift);
    }
    return raster;
}

void store(Raster& raster, std::size_t index, float value) {
    void* const samples = raster.samples.get();
    // A sparse file's no-data value need not fit its type.
    const auto up_to = [&](float white) { return std::fmin(std::fmax(value, 0.0F), white); };
    if (raster.type == Raster::Type::u8)
        static_cast<std::uint8_t*>(samples)[index] = static_cast<std::uint8_t>(up_to(0xFF));
    if (raster.type == Raster::Type::u16)
        static_cast<std::uint16_t*>(samples)[index] = static_cast<std::uint16_t>(up_to(0xFFFF));
    if (raster.type == Raster::Type::f32) static_cast<float*>(samples)[index] = value;
}

Raster read_as_samples(const TiffFile& file, int photometric) {
    const int channels = (photometric == PHOTOMETRIC_RGB ? 3 : 1) + (file.has_alpha() ? 1 : 0);
    const Raster::Type whole = file.bits() == 8 ? Raster::Type::u8 : Raster::Type::u16;
    Raster raster = Raster::blank(file.size(), channels, file.has_white() ? whole : Raster::Type::f32, file.name());
    const bool is_inverted = file.has_white() && photometric == PHOTOMETRIC_MINISWHITE;
    const float white = std::exp2(static_cast<float>(file.bits())) - 1;
    file.read(0, channels, [&](glm::ivec2 pixel, int channel, std::span<const float> samples) {
        for (const float sample : samples) {
            store(raster, raster.index_of(pixel) + static_cast<std::size_t>(channel),
                  is_inverted && channel == 0 ? white - sample : sample);
            ++pixel.x;
        }
    });
    raster.no_data = file.no_data();
    return raster;
}

}  // namespace

Raster decode_tiff(std::string_view bytes, const std::string& name) {
    const TiffFile file(bytes, name);
    const int photometric = file.short_field(TIFFTAG_PHOTOMETRIC);
    const bool is_plain = file.has_plain_samples() && file.bits() >= 8 && photometric <= PHOTOMETRIC_RGB;
    Raster raster = is_plain ? read_as_samples(file, photometric) : read_as_colors(file);
    raster.orientation = std::clamp(file.short_field(TIFFTAG_ORIENTATION), 1, 8);
    return raster;
}

}  // namespace virga
