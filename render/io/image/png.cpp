#include "render/io/image/png.hpp"

#include <zlib.h>

#include <array>
#include <memory>
#include <stdexcept>

namespace virga {
namespace {

constexpr std::string_view signature = "\x89PNG\r\n\x1A\n";
/// After an iTXt keyword: no compression, no language, no translation.
constexpr std::string_view plain_text_fields{"\0\0\0\0\0", 5};

std::string big_endian(std::size_t number) {
    return {static_cast<char>(number >> 24U), static_cast<char>(number >> 16U), static_cast<char>(number >> 8U),
            static_cast<char>(number)};
}

void append_chunk(std::string& file, const char* type, std::string_view data) {
    const std::string body = type + std::string(data);
    file += big_endian(data.size()) + body +
            big_endian(crc32(0, reinterpret_cast<const Bytef*>(body.data()), static_cast<uInt>(body.size())));
}

/// Each byte less the same byte of the pixel to its left: PNG's filter 1.
template <class Pixel>
std::vector<Bytef> filtered_row(const Image<Pixel>& image, int y) {
    std::vector<Bytef> row{1};
    Pixel left(0);
    for (int x = 0; x < image.size().x; left = image.at(x++, y)) {
        for (int channel = 0; channel < 3; ++channel) {
            for (int shift = 8 * sizeof(left.r) - 8; shift >= 0; shift -= 8) {
                row.push_back(static_cast<Bytef>((image.at(x, y)[channel] >> shift) - (left[channel] >> shift)));
            }
        }
    }
    return row;
}

template <class Pixel>
std::string encode(const Image<Pixel>& image, const PngText& text) {
    constexpr char bits = 8 * sizeof(typename Pixel::value_type);
    const glm::u64vec2 size(image.size());
    std::string file(signature);
    append_chunk(file, "IHDR", big_endian(size.x) + big_endian(size.y) + std::string{bits, 2, 0, 0, 0});
    for (const auto& [keyword, value] : text)
        append_chunk(file, "iTXt", std::string(keyword).append(plain_text_fields).append(value));

    z_stream stream{};
    if (deflateInit2(&stream, 4, Z_DEFLATED, MAX_WBITS, MAX_MEM_LEVEL, Z_FILTERED) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&deflateEnd)> closer(&stream, deflateEnd);
    std::vector<char> packed(std::size_t{1} << 18U);
    for (int y = 0; y < image.size().y; ++y) {
        std::vector<Bytef> row = filtered_row(image, y);
        stream.next_in = row.data();
        stream.avail_in = static_cast<uInt>(row.size());
        do {
            stream.next_out = reinterpret_cast<Bytef*>(packed.data());
            stream.avail_out = static_cast<uInt>(packed.size());
            deflate(&stream, y + 1 == image.size().y ? Z_FINISH : Z_NO_FLUSH);
            if (stream.avail_out < packed.size())
                append_chunk(file, "IDAT", {packed.data(), packed.size() - stream.avail_out});
        } while (stream.avail_out == 0);
    }
    append_chunk(file, "IEND", {});
    return file;
}

}  // namespace

std::string encode_png(const Image<glm::u8vec3>& image, const PngText& text) {
    return encode(image, text);
}

std::string encode_png(const Image<glm::u16vec3>& image) {
    return encode(image, {});
}

bool is_png(std::string_view file) {
    return file.starts_with(signature);
}

std::optional<std::string> png_text(std::string_view file, const std::string& keyword) {
    constexpr std::size_t framing = 12;  // length, type and checksum
    const std::string start = "iTXt" + keyword + std::string(plain_text_fields);
    for (std::size_t at = signature.size(); at + framing <= file.size();) {
        std::size_t length = 0;
        for (const char byte : file.substr(at, 4)) length = length << 8U | static_cast<unsigned char>(byte);
        const std::string_view chunk = file.substr(at + 4, length + 4);
        if (chunk.starts_with(start)) return std::string(chunk.substr(start.size()));
        at += length + framing;
    }
    return std::nullopt;
}

}  // namespace virga
