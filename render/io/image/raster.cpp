#include "render/io/image/raster.hpp"

#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <glm/common.hpp>
#include <vector>

#include <webp/decode.h>
#include "render/base/file_kinds.hpp"
#include "render/base/input_error.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/image/png.hpp"
#include "render/io/image/tiff_file.hpp"

namespace virga {
namespace {

using namespace std::string_view_literals;

std::size_t number_at(std::string_view bytes, std::size_t at, std::size_t length, bool most_first) {
    std::size_t value = 0;
    for (std::size_t i = 0; i < length && at + length <= bytes.size(); ++i)
        value = value << 8U | static_cast<unsigned char>(bytes[most_first ? at + i : at + length - 1 - i]);
    return value;
}

bool is_webp(std::string_view file) {
    return file.starts_with("RIFF") && file.size() >= 12 && file.substr(8).starts_with("WEBP");
}

/// A JPEG's, a PNG's or a WebP's EXIF block, from its TIFF header on.
std::string_view exif_of(std::string_view file) {
    constexpr std::string_view marker = "Exif\0\0"sv;
    if (file.starts_with("\xFF\xD8")) {
        const std::size_t start = file.substr(0, 1U << 17U).find(marker);
        return start == std::string_view::npos ? "" : file.substr(start + marker.size());
    }
    const auto contents_at = [&](std::size_t chunk) {
        return file.substr(chunk + 8 + (file.substr(chunk + 8).starts_with(marker) ? marker.size() : 0));
    };
    for (std::size_t at = 8; is_png(file) && at + 12 <= file.size(); at += 12 + number_at(file, at, 4, true)) {
        if (file.substr(at + 4, 4) == "eXIf") return contents_at(at);
    }
    for (std::size_t at = 12; is_webp(file) && at + 8 <= file.size();
         at += 8 + (number_at(file, at + 4, 4, false) + 1) / 2 * 2) {
        if (file.substr(at, 4) == "EXIF") return contents_at(at);
    }
    return "";
}

int orientation_in(std::string_view exif) {
    constexpr std::size_t orientation_tag = 0x0112;
    constexpr std::size_t entry_bytes = 12;
    const auto number = [&](std::size_t at, std::size_t length) {
        return number_at(exif, at, length, exif.starts_with('M'));
    };
    const std::size_t directory = number(4, 4);
    for (std::size_t entry = 0; entry < number(directory, 2); ++entry) {
        const std::size_t at = directory + 2 + entry * entry_bytes;
        if (number(at, 2) == orientation_tag && number(at + 8, 2) - 1 < 8) return static_cast<int>(number(at + 8, 2));
    }
    return 1;
}

/// The name of a format that people have, but that is not read.
std::optional<std::string_view> foreign_format(std::string_view file) {
    const auto holds = [&](std::size_t at, std::string_view mark) {
        return file.size() >= at && file.substr(at).starts_with(mark);
    };
    constexpr std::size_t bmp_compression_at = 30;
    if (holds(0, "BM") && number_at(file, bmp_compression_at, 4, false) - 1 < 2) return "a run-length encoded BMP";

    if (holds(4, "ftyp")) return "an AVIF or HEIC image";
    if (holds(0, "DDS ")) return "a DDS texture";
    if (holds(0, "\xABKTX")) return "a KTX texture";
    if (holds(0, "\xFF\x0A") || holds(4, "JXL ")) return "a JPEG XL image";
    if (holds(4, "jP  ")) return "a JPEG 2000 image";
    if (holds(0, "gimp xcf")) return "a GIMP project";
    if (holds(0, "P1") || holds(0, "P2") || holds(0, "P3") || holds(0, "P4")) return "a text or one-bit Netpbm image";
    return std::nullopt;
}

const std::uint8_t* as_octets(std::string_view file) {
    return reinterpret_cast<const std::uint8_t*>(file.data());
}

Raster decode_webp(std::string_view file, const std::string& name) {
    constexpr int channels = 4;
    WebPBitstreamFeatures features{};
    const auto check = [&](bool holds) {
        if (holds) return;
        throw InputError(fmt::format("cannot read {} as a WebP image: it is {}", name,
                                     features.has_animation != 0 ? "an animation" : "damaged"));
    };
    check(WebPGetFeatures(as_octets(file), file.size(), &features) == VP8_STATUS_OK);
    Raster raster = Raster::blank({features.width, features.height}, channels, Raster::Type::u8, name);
    check(WebPDecodeRGBAInto(as_octets(file), file.size(), static_cast<std::uint8_t*>(raster.samples.get()),
                             raster.index_of({0, features.height}), channels * features.width) != nullptr);
    raster.orientation = orientation_in(exif_of(file));
    return raster;
}

Raster decode_with_stb(std::string_view file, const std::string& name) {
    const auto* const bytes = as_octets(file);
    const auto length = static_cast<int>(file.size());
    const auto unreadable = [&] {
        const char* const reason = stbi_failure_reason();
        return InputError(fmt::format("cannot read {} as a PNG, JPEG, WebP, TGA, BMP, HDR, TIFF or EXR image: {}", name,
                                      reason == nullptr ? "it is damaged" : reason));
    };

    Raster raster{.orientation = orientation_in(exif_of(file))};
    glm::ivec2& size = raster.size;
    int stored = 0;
    if (stbi_info_from_memory(bytes, length, &size.x, &size.y, &stored) == 0) throw unreadable();
    check_image_size(glm::abs(glm::i64vec2(size)), name);
    // A PNG may name one colour as transparent, which adds a channel that the header does not count.
    raster.channels = stored + (stored % 2 == 1 && file.substr(0, 1U << 16U).find("tRNS") != std::string::npos ? 1 : 0);
    const auto load = [&](auto loader) -> void* {
        return loader(bytes, length, &size.x, &size.y, &stored, raster.channels);
    };
    if (stbi_is_16_bit_from_memory(bytes, length) != 0) raster.type = Raster::Type::u16;
    if (stbi_is_hdr_from_memory(bytes, length) != 0) raster.type = Raster::Type::f32;
    void* const samples = raster.type == Raster::Type::u8    ? load(stbi_load_from_memory)
                          : raster.type == Raster::Type::u16 ? load(stbi_load_16_from_memory)
                                                             : load(stbi_loadf_from_memory);
    if (samples == nullptr) throw unreadable();
    raster.samples = {samples, stbi_image_free};
    return raster;
}

}  // namespace

void check_image_size(glm::i64vec2 size, const std::string& name) {
    if (std::max(size.x, size.y) > Raster::longest_side || std::min(size.x, size.y) < 1) {
        throw InputError(
            fmt::format("{} is {}x{}, but each side must be from 1 to {}", name, size.x, size.y, Raster::longest_side));
    }
}

std::optional<glm::ivec2> peek_image_size(std::string_view file) {
    glm::ivec2 size(0);
    const bool is_known =
        WebPGetInfo(as_octets(file), file.size(), &size.x, &size.y) != 0 ||
        stbi_info_from_memory(as_octets(file), static_cast<int>(file.size()), &size.x, &size.y, nullptr) != 0;
    return is_known ? std::optional(glm::clamp(glm::abs(size), 1, Raster::longest_side)) : std::nullopt;
}

Raster Raster::blank(glm::i64vec2 size, int channels, Type type, const std::string& name) {
    check_image_size(size, name);
    const auto count = static_cast<std::size_t>(size.x * size.y * channels);
    const auto zeros = [&]<class Sample>(Sample) -> std::shared_ptr<void> {
        const auto owner = std::make_shared<std::vector<Sample>>(count);
        return {owner, owner->data()};
    };
    return {size, channels, type,
            type == Type::f32   ? zeros(float{})
            : type == Type::u16 ? zeros(std::uint16_t{})
                                : zeros(std::uint8_t{})};
}

Raster decode_netpbm(std::string_view file, const std::string& name) {
    std::array<int, 3> header{};  // width, height and white
    std::size_t at = 2;
    for (int& number : header) {
        for (at = file.find_first_not_of(" \t\r\n", at); at < file.size() && file[at] == '#';)
            at = file.find_first_not_of(" \t\r\n", file.find('\n', at));
        at = std::min(at, file.size());
        at = static_cast<std::size_t>(std::from_chars(file.data() + at, file.data() + file.size(), number).ptr -
                                      file.data());
    }
    const auto [width, height, white] = header;
    if (white < 1 || white > 0xFFFF) throw InputError(fmt::format("cannot read {}: its header is damaged", name));
    Raster raster = Raster::blank({width, height}, file[1] == '5' ? 1 : 3, Raster::Type::u16, name);
    const std::size_t length = white > 0xFF ? 2 : 1;
    const std::size_t count = raster.index_of({0, height});
    if (file.size() < at + 1 + count * length) throw InputError(fmt::format("cannot read {}: it is cut short", name));
    const auto most = static_cast<std::size_t>(white);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t sample = std::min(number_at(file, at + 1 + i * length, length, true), most);
        static_cast<std::uint16_t*>(raster.samples.get())[i] = static_cast<std::uint16_t>(sample * 0xFFFF / most);
    }
    return raster;
}

Raster decode_r16(std::string_view file, const std::string& name) {
    const std::int64_t side = std::llround(std::sqrt(static_cast<double>(file.size()) / 2));
    if (static_cast<std::size_t>(2 * side * side) != file.size()) {
        throw InputError(fmt::format(
            "cannot read {}: its {} bytes are not a square of 16-bit samples. It has no header to give another "
            "shape, so save it as a 16-bit PNG or TIFF",
            name, file.size()));
    }
    Raster raster = Raster::blank({side, side}, 1, Raster::Type::u16, name);
    auto* const samples = static_cast<std::uint16_t*>(raster.samples.get());
    // Some programs write the greater byte first. Read the wrong way round, an image is noise.
    std::array<double, 2> roughness{};
    for (std::size_t at = 2; at < file.size(); at += 2) {
        for (const bool most_first : {false, true}) {
            roughness.at(most_first ? 1 : 0) += std::abs(static_cast<double>(number_at(file, at, 2, most_first)) -
                                                         static_cast<double>(number_at(file, at - 2, 2, most_first)));
        }
    }
    // Eight bits that have been widened are smooth either way round.
    bool uses_first_bytes = false;
    for (std::size_t at = 0; at < file.size(); at += 2) uses_first_bytes = uses_first_bytes || file[at] != 0;
    const bool most_first = uses_first_bytes && 2 * roughness[1] < roughness[0];
    for (std::size_t at = 0; at < file.size(); at += 2)
        samples[at / 2] = static_cast<std::uint16_t>(number_at(file, at, 2, most_first));
    return raster;
}

Raster decode_image(std::string_view file, const std::string& name) {
    const auto starts_with = [&](std::initializer_list<std::string_view> marks) {
        return std::ranges::any_of(marks, [&](std::string_view mark) { return file.starts_with(mark); });
    };
    if (file.empty()) throw InputError(fmt::format("cannot read {} as an image: it is empty", name));
    if (file_kind::raw_16_bits.has(utf8_path(name))) return decode_r16(file, name);
    if (starts_with({"\x76\x2F\x31\x01"})) return decode_exr(file, name);
    if (is_tiff(file)) return decode_tiff(file, name);
    if (is_webp(file)) return decode_webp(file, name);
    if (starts_with({"P5", "P6"})) return decode_netpbm(file, name);
    if (const std::optional<std::string_view> format = foreign_format(file))
        throw InputError(fmt::format("{} is {}, which Virga does not read. Save it as a PNG", name, *format));
    return decode_with_stb(file, name);
}

}  // namespace virga
