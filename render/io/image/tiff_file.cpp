#include "render/io/image/tiff_file.hpp"

#include <fmt/format.h>
#include <tiffio.h>
#include <xtiffio.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <glm/common.hpp>
#include <glm/gtc/packing.hpp>
#include <mutex>
#include <vector>

#include "render/base/input_error.hpp"

namespace virga {
namespace {

using SampleReader = float (*)(const std::byte* row, std::size_t index);

template <class Sample>
float sample_as(const std::byte* row, std::size_t index) {
    Sample sample{};
    std::memcpy(&sample, row + index * sizeof sample, sizeof sample);
    return static_cast<float>(sample);
}

float half_sample(const std::byte* row, std::size_t index) {
    return glm::unpackHalf1x16(static_cast<std::uint16_t>(sample_as<std::uint16_t>(row, index)));
}

float bit_sample(const std::byte* row, std::size_t index) {
    return static_cast<float>(std::to_integer<unsigned>(row[index / 8]) >> (7 - index % 8) & 1U);
}

SampleReader reader_for(int format, int bits) {
    const bool is_signed = format == SAMPLEFORMAT_INT;
    if (format == SAMPLEFORMAT_IEEEFP) {
        if (bits == 16) return half_sample;
        if (bits == 32) return sample_as<float>;
        return bits == 64 ? sample_as<double> : nullptr;
    }
    if (format == SAMPLEFORMAT_COMPLEXINT || format == SAMPLEFORMAT_COMPLEXIEEEFP) return nullptr;
    if (bits == 8) return is_signed ? sample_as<std::int8_t> : sample_as<std::uint8_t>;
    if (bits == 16) return is_signed ? sample_as<std::int16_t> : sample_as<std::uint16_t>;
    if (bits == 32) return is_signed ? sample_as<std::int32_t> : sample_as<std::uint32_t>;
    if (bits == 64) return is_signed ? sample_as<std::int64_t> : sample_as<std::uint64_t>;
    return bits == 1 ? bit_sample : nullptr;
}

int note_complaint(TIFF* /*tiff*/, void* complaint, const char* /*module*/, const char* format, va_list values) {
    std::array<char, 256> text{};
    std::vsnprintf(text.data(), text.size(), format, values);
    if (complaint != nullptr) *static_cast<std::string*>(complaint) = text.data();
    return 1;
}

/// Decodes a tile, or else one row, so that a file of one huge strip needs little memory.
class BlockReader {
public:
    explicit BlockReader(const TiffFile& file)
        : file_(file),
          is_tiled_(TIFFIsTiled(file.get()) != 0),
          size_(is_tiled_ ? glm::i64vec2(file.long_field(TIFFTAG_TILEWIDTH), file.long_field(TIFFTAG_TILELENGTH))
                          : glm::i64vec2(file.size().x, 1)),
          row_bytes_(is_tiled_ ? TIFFTileRowSize(file.get()) : TIFFScanlineSize(file.get())) {
        constexpr std::int64_t largest_block = std::int64_t{1} << 31U;
        file.check(size_.x > 0 && size_.y > 0 && row_bytes_ > 0 && row_bytes_ < largest_block / size_.y);
        bytes_.resize(static_cast<std::size_t>(row_bytes_ * size_.y));
    }

    [[nodiscard]] glm::i64vec2 size() const { return size_; }
    [[nodiscard]] const std::byte* row(std::int64_t y) const { return bytes_.data() + y * row_bytes_; }

    /// False for a block that a sparse file leaves out.
    bool decode(glm::u32vec2 corner, std::uint16_t plane) {
        TIFF* const tiff = file_.get();
        const std::uint32_t block =
            is_tiled_ ? TIFFComputeTile(tiff, corner.x, corner.y, 0, plane) : TIFFComputeStrip(tiff, corner.y, plane);
        int failed = 0;
        if (TIFFGetStrileByteCountWithErr(tiff, block, &failed) == 0 && failed == 0 &&
            TIFFGetStrileOffset(tiff, block) == 0)
            return false;
        file_.check(is_tiled_ ? TIFFReadEncodedTile(tiff, block, bytes_.data(), -1) == std::ssize(bytes_)
                              : TIFFReadScanline(tiff, bytes_.data(), corner.y, plane) > 0,
                    "it is cut short");
        return true;
    }

private:
    const TiffFile& file_;
    bool is_tiled_;
    glm::i64vec2 size_;
    std::int64_t row_bytes_;
    std::vector<std::byte> bytes_;
};

}  // namespace

bool is_tiff(std::string_view start_of_file) {
    using namespace std::string_view_literals;
    return std::ranges::count(std::array{"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}, start_of_file.substr(0, 4)) > 0;
}

/// Bytes in memory, or else a file.
struct TiffFile::Source {
    std::string_view bytes;
    std::filebuf file;
    toff_t size = 0;
    toff_t at = 0;
    std::string complaint;

    static Source& of(thandle_t handle) { return *static_cast<Source*>(handle); }

    static tmsize_t read(thandle_t handle, void* into, tmsize_t wanted) {
        Source& source = of(handle);
        if (source.at >= source.size) return 0;
        auto* const text = static_cast<char*>(into);
        if (source.file.is_open()) source.file.pubseekpos(static_cast<std::streamoff>(source.at));
        const std::size_t count = source.file.is_open()
                                      ? static_cast<std::size_t>(source.file.sgetn(text, wanted))
                                      : source.bytes.copy(text, static_cast<std::size_t>(wanted), source.at);
        source.at += count;
        return static_cast<tmsize_t>(count);
    }

    static toff_t seek(thandle_t handle, toff_t offset, int from) {
        Source& source = of(handle);
        return source.at = offset + (from == SEEK_CUR ? source.at : 0) + (from == SEEK_END ? source.size : 0);
    }
};

TiffFile::TiffFile(std::string_view bytes, std::string name)
    : source_(std::make_unique<Source>()), name_(std::move(name)) {
    source_->bytes = bytes;
    source_->size = bytes.size();
    open();
}

TiffFile::TiffFile(const std::filesystem::path& path) : source_(std::make_unique<Source>()), name_(path.string()) {
    check(source_->file.open(path, std::ios::in | std::ios::binary) != nullptr, "it cannot be opened");
    source_->size = std::filesystem::file_size(path);
    open();
}

TiffFile::~TiffFile() {
    TIFFClose(tiff_);
}

void TiffFile::open() {
    static std::once_flag geotiff_tags_known;
    std::call_once(geotiff_tags_known, XTIFFInitialize);
    const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), note_complaint, &source_->complaint);
    // GDAL's own tags each draw a warning.
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), note_complaint, nullptr);
    tiff_ = TIFFClientOpenExt(
        "", "rm", source_.get(), Source::read, [](thandle_t, void*, tmsize_t) -> tmsize_t { return 0; }, Source::seek,
        [](thandle_t) { return 0; }, [](thandle_t handle) { return Source::of(handle).size; }, nullptr, nullptr,
        options.get());
    check(tiff_ != nullptr);
}

void TiffFile::check(bool holds, std::string_view cause) const {
    if (holds) return;
    throw InputError(
        fmt::format("cannot read {} as a TIFF: {}", name_, source_->complaint.empty() ? cause : source_->complaint));
}

int TiffFile::short_field(std::uint32_t tag) const {
    std::uint16_t value = 0;
    TIFFGetFieldDefaulted(tiff_, tag, &value);
    return value;
}

std::uint32_t TiffFile::long_field(std::uint32_t tag) const {
    std::uint32_t value = 0;
    TIFFGetFieldDefaulted(tiff_, tag, &value);
    return value;
}

std::optional<std::string> TiffFile::text_field(std::uint32_t tag) const {
    const TIFFField* const field = TIFFFindField(tiff_, tag, TIFF_ANY);
    if (field == nullptr || TIFFFieldDataType(field) != TIFF_ASCII) return std::nullopt;
    std::uint32_t count = 0;
    const char* text = nullptr;
    if (TIFFFieldPassCount(field) == 0) {
        TIFFGetField(tiff_, tag, &text);
    } else {
        TIFFGetField(tiff_, tag, &count, &text);
    }
    if (text == nullptr) return std::nullopt;
    return count > 0 ? std::string(text, count) : text;
}

glm::i64vec2 TiffFile::size() const {
    return {long_field(TIFFTAG_IMAGEWIDTH), long_field(TIFFTAG_IMAGELENGTH)};
}

int TiffFile::bits() const {
    return short_field(TIFFTAG_BITSPERSAMPLE);
}

bool TiffFile::has_white() const {
    const int format = short_field(TIFFTAG_SAMPLEFORMAT);
    return format != SAMPLEFORMAT_INT && format != SAMPLEFORMAT_IEEEFP && bits() <= 16;
}

bool TiffFile::has_alpha() const {
    std::uint16_t extras = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetFieldDefaulted(tiff_, TIFFTAG_EXTRASAMPLES, &extras, &kinds);
    return extras > 0 && *kinds != EXTRASAMPLE_UNSPECIFIED;
}

std::optional<float> TiffFile::no_data() const {
    const std::optional<std::string> text = text_field(TIFFTAG_GDAL_NODATA);
    return text ? std::optional(std::strtof(text->c_str(), nullptr)) : std::nullopt;
}

bool TiffFile::has_plain_samples() const {
    return reader_for(short_field(TIFFTAG_SAMPLEFORMAT), bits()) != nullptr;
}

void TiffFile::read(int first_channel, int channels, const Visitor& visit) const {
    const SampleReader sample = reader_for(short_field(TIFFTAG_SAMPLEFORMAT), bits());
    check(sample != nullptr && first_channel + channels <= short_field(TIFFTAG_SAMPLESPERPIXEL));
    const bool is_planar = short_field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    const auto stride = static_cast<std::size_t>(is_planar ? 1 : short_field(TIFFTAG_SAMPLESPERPIXEL));
    const int channels_at_once = is_planar ? 1 : channels;
    const float absent = no_data().value_or(0);
    const glm::i64vec2 whole = size();
    BlockReader block(*this);
    std::vector<float> samples;

    const auto read_block = [&](glm::i64vec2 corner, int from_channel) {
        const bool is_present = block.decode(corner, static_cast<std::uint16_t>(is_planar ? from_channel : 0));
        const glm::i64vec2 part = glm::min(block.size(), whole - corner);
        samples.assign(static_cast<std::size_t>(part.x), absent);
        for (std::int64_t y = 0; y < part.y; ++y) {
            for (int channel = from_channel; channel < from_channel + channels_at_once; ++channel) {
                const auto offset = static_cast<std::size_t>(is_planar ? 0 : channel);
                for (std::size_t x = 0; is_present && x < samples.size(); ++x)
                    samples[x] = sample(block.row(y), x * stride + offset);
                visit(corner + glm::i64vec2(0, y), channel, samples);
            }
        }
    };
    for (int channel = first_channel; channel < first_channel + channels; channel += channels_at_once) {
        for (std::int64_t y = 0; y < whole.y; y += block.size().y) {
            for (std::int64_t x = 0; x < whole.x; x += block.size().x) read_block({x, y}, channel);
        }
    }
}

}  // namespace virga
