#include <fmt/format.h>
#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <glm/common.hpp>
#include <glm/gtc/packing.hpp>
#include <vector>

#include "render/base/input_error.hpp"
#include "render/io/image/raster.hpp"

namespace virga {
namespace {

/// A TIFF in memory.
class TiffFile {
public:
    TiffFile(std::string_view bytes, std::string name) : bytes_(bytes), name_(std::move(name)) {
        const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                       TIFFOpenOptionsFree);
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), note, &complaint_);
        // A GeoTIFF's own tags each draw a warning.
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), note, nullptr);
        tiff_.reset(TIFFClientOpenExt(
            "", "rm", this, read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return 0; }, seek,
            [](thandle_t) { return 0; }, [](thandle_t file) -> toff_t { return self(file).bytes_.size(); }, nullptr,
            nullptr, options.get()));
        check(tiff_ != nullptr);
    }

    [[nodiscard]] TIFF* get() const { return tiff_.get(); }
    [[nodiscard]] const std::string& name() const { return name_; }

    template <class Number>
    [[nodiscard]] Number field(ttag_t tag) const {
        Number value = 0;
        TIFFGetFieldDefaulted(get(), tag, &value);
        return value;
    }

    void check(bool holds, std::string_view cause = "it is damaged") const {
        if (holds) return;
        throw InputError(fmt::format("cannot read {} as a TIFF: {}", name_, complaint_.empty() ? cause : complaint_));
    }

private:
    static TiffFile& self(thandle_t file) { return *static_cast<TiffFile*>(file); }

    static tmsize_t read(thandle_t handle, void* into, tmsize_t wanted) {
        TiffFile& file = self(handle);
        if (file.at_ >= file.bytes_.size()) return 0;
        const std::size_t count =
            file.bytes_.copy(static_cast<char*>(into), static_cast<std::size_t>(wanted), file.at_);
        file.at_ += count;
        return static_cast<tmsize_t>(count);
    }

    static toff_t seek(thandle_t handle, toff_t offset, int from) {
        TiffFile& file = self(handle);
        return file.at_ = offset + (from == SEEK_CUR ? file.at_ : 0) + (from == SEEK_END ? file.bytes_.size() : 0);
    }

    static int note(TIFF* /*tiff*/, void* complaint, const char* /*module*/, const char* format, va_list values) {
        std::array<char, 256> text{};
        std::vsnprintf(text.data(), text.size(), format, values);
        if (complaint != nullptr) *static_cast<std::string*>(complaint) = text.data();
        return 1;
    }

    std::string_view bytes_;
    std::size_t at_ = 0;
    std::string name_;
    std::string complaint_;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

template <class Sample>
float sample_as(const std::byte* at) {
    Sample sample{};
    std::memcpy(&sample, at, sizeof sample);
    return static_cast<float>(sample);
}

using SampleReader = float (*)(const std::byte*);

/// Nothing for samples that are not whole bytes.
SampleReader reader_for(int format, int bits) {
    const bool is_signed = format == SAMPLEFORMAT_INT;
    if (format == SAMPLEFORMAT_IEEEFP) {
        if (bits == 16)
            return [](const std::byte* at) {
                return glm::unpackHalf1x16(static_cast<std::uint16_t>(sample_as<std::uint16_t>(at)));
            };
        if (bits == 32) return sample_as<float>;
        return bits == 64 ? sample_as<double> : nullptr;
    }
    if (bits == 8) return is_signed ? sample_as<std::int8_t> : sample_as<std::uint8_t>;
    if (bits == 16) return is_signed ? sample_as<std::int16_t> : sample_as<std::uint16_t>;
    if (bits == 32) return is_signed ? sample_as<std::int32_t> : sample_as<std::uint32_t>;
    return nullptr;
}

/// GDAL's tag for the value that stands for a hole.
std::optional<float> no_data_of(const TiffFile& file) {
    const TIFFField* const field = TIFFFindField(file.get(), TIFFTAG_GDAL_NODATA, TIFF_ANY);
    if (field == nullptr) return std::nullopt;
    std::uint32_t count = 0;
    const char* text = nullptr;
    if (TIFFFieldPassCount(field) == 0) {
        TIFFGetField(file.get(), TIFFTAG_GDAL_NODATA, &text);
    } else {
        TIFFGetField(file.get(), TIFFTAG_GDAL_NODATA, &count, &text);
    }
    if (text == nullptr || TIFFFieldDataType(field) != TIFF_ASCII) return std::nullopt;
    return std::strtof((count > 0 ? std::string(text, count) : text).c_str(), nullptr);
}

/// Palettes, JPEG's colours, inks and odd depths, all of which the library can turn into 8-bit colour.
Raster read_as_colors(const TiffFile& file, glm::u32vec2 size) {
    Raster raster = Raster::blank(size, 4, Raster::Type::u8, file.name());
    std::vector<std::uint32_t> colors(std::size_t{size.x} * size.y);
    file.check(TIFFReadRGBAImageOriented(file.get(), size.x, size.y, colors.data(),
                                         file.field<std::uint16_t>(TIFFTAG_ORIENTATION), 1) != 0);
    auto* sample = static_cast<std::uint8_t*>(raster.samples.get());
    for (const std::uint32_t color : colors) {
        for (const unsigned shift : {0U, 8U, 16U, 24U}) *sample++ = static_cast<std::uint8_t>(color >> shift);
    }
    return raster;
}

void store(Raster& raster, std::size_t index, float value) {
    void* const samples = raster.samples.get();
    if (raster.type == Raster::Type::u8) static_cast<std::uint8_t*>(samples)[index] = static_cast<std::uint8_t>(value);
    if (raster.type == Raster::Type::u16)
        static_cast<std::uint16_t*>(samples)[index] = static_cast<std::uint16_t>(value);
    if (raster.type == Raster::Type::f32) static_cast<float*>(samples)[index] = value;
}

/// Strips are read as tiles as wide as the image.
void read_samples(const TiffFile& file, Raster& raster, SampleReader read) {
    constexpr tmsize_t largest_block = tmsize_t{1} << 31U;
    TIFF* const tiff = file.get();
    const bool is_tiled = TIFFIsTiled(tiff) != 0;
    const glm::u32vec2 size(raster.size);
    const glm::u32vec2 block =
        is_tiled
            ? glm::u32vec2(file.field<std::uint32_t>(TIFFTAG_TILEWIDTH), file.field<std::uint32_t>(TIFFTAG_TILELENGTH))
            : glm::u32vec2(size.x, std::min(file.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), size.y));
    const tmsize_t block_bytes = is_tiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
    file.check(block.x > 0 && block.y > 0 && block_bytes > 0 && block_bytes < largest_block);
    const bool is_planar = file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    const std::size_t sample_bytes = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE) / 8U;
    const std::size_t pixel_bytes = sample_bytes * (is_planar ? 1 : file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL));
    const auto channels = static_cast<std::uint16_t>(raster.channels);

    std::vector<std::byte> bytes(static_cast<std::size_t>(block_bytes));
    const auto read_block = [&](glm::u32vec2 corner, std::uint16_t plane) {
        const glm::u32vec2 part = glm::min(block, size - corner);
        const tmsize_t got =
            is_tiled ? TIFFReadTile(tiff, bytes.data(), corner.x, corner.y, 0, plane)
                     : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, corner.y, plane), bytes.data(), block_bytes);
        file.check(got > 0 && static_cast<std::size_t>(got) >= pixel_bytes * block.x * part.y, "it is cut short");
        for (std::size_t i = 0; i < std::size_t{block.x} * part.y; ++i) {
            const glm::u32vec2 within(i % block.x, i / block.x);
            for (std::size_t channel = 0; within.x < part.x && channel < (is_planar ? 1U : channels); ++channel) {
                store(raster, raster.index_of(corner + within) + plane + channel,
                      read(&bytes[i * pixel_bytes + channel * sample_bytes]));
            }
        }
    };
    const std::uint16_t planes = is_planar ? static_cast<std::uint16_t>(channels) : 1;
    for (std::uint16_t plane = 0; plane < planes; ++plane) {
        for (std::uint32_t y = 0; y < size.y; y += block.y) {
            for (std::uint32_t x = 0; x < size.x; x += block.x) read_block({x, y}, plane);
        }
    }
}

int channels_of(const TiffFile& file, bool is_grey) {
    std::uint16_t extras = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetFieldDefaulted(file.get(), TIFFTAG_EXTRASAMPLES, &extras, &kinds);
    const int channels = (is_grey ? 1 : 3) + (extras > 0 && *kinds != EXTRASAMPLE_UNSPECIFIED ? 1 : 0);
    file.check(channels <= file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL));
    return channels;
}

/// For a file in which zero is white.
void invert(Raster& raster, SampleReader read, int bits) {
    const float white = std::exp2(static_cast<float>(bits)) - 1;
    const auto bytes = static_cast<std::size_t>(bits / 8);
    const auto* const samples = static_cast<const std::byte*>(raster.samples.get());
    for (std::size_t i = 0; i < raster.index_of({0, raster.size.y}); i += static_cast<std::size_t>(raster.channels))
        store(raster, i, white - read(samples + i * bytes));
}

}  // namespace

Raster decode_tiff(std::string_view bytes, const std::string& name) {
    const TiffFile file(bytes, name);
    const glm::u32vec2 size(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                            file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH));
    const int format = file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
    const int bits = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
    const int photometric = file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
    const bool is_grey = photometric <= PHOTOMETRIC_MINISBLACK;
    const SampleReader read = reader_for(format, bits);

    Raster raster;
    if (read == nullptr || (!is_grey && photometric != PHOTOMETRIC_RGB)) {
        raster = read_as_colors(file, size);
    } else {
        const bool is_unsigned = format != SAMPLEFORMAT_INT && format != SAMPLEFORMAT_IEEEFP && bits <= 16;
        const Raster::Type whole = bits == 8 ? Raster::Type::u8 : Raster::Type::u16;
        raster = Raster::blank(size, channels_of(file, is_grey), is_unsigned ? whole : Raster::Type::f32, name);
        read_samples(file, raster, read);
        if (is_unsigned && photometric == PHOTOMETRIC_MINISWHITE) invert(raster, read, bits);
        raster.no_data = no_data_of(file);
    }
    raster.orientation = std::clamp<int>(file.field<std::uint16_t>(TIFFTAG_ORIENTATION), 1, 8);
    return raster;
}

}  // namespace virga
