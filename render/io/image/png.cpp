#include "render/io/image/png.hpp"

#include <spng.h>

#include <memory>
#include <stdexcept>
#include <vector>

namespace virga {
namespace {

using PngContext = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

void check_png(int error) {
    if (error != 0) throw std::runtime_error(std::string("cannot encode a PNG: ") + spng_strerror(error));
}

template <class Pixel>
std::string encode(const Image<Pixel>& image, PngText text) {
    // Pictures of the sky are smooth, so the default effort and the other filters gain little.
    constexpr int compression_level = 4;
    const PngContext png(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
    std::string file;
    const auto append = [](spng_ctx*, void* to, void* bytes, std::size_t count) {
        static_cast<std::string*>(to)->append(static_cast<const char*>(bytes), count);
        return 0;
    };
    const glm::u32vec2 size(image.size());
    spng_ihdr header{size.x, size.y, 8 * sizeof(typename Pixel::value_type), SPNG_COLOR_TYPE_TRUECOLOR, 0, 0, 0};
    std::string no_language;
    std::vector<spng_text> chunks;
    for (auto& [keyword, value] : text) {
        chunks.push_back({{}, SPNG_ITXT, value.size(), value.data(), 0, 0, no_language.data(), no_language.data()});
        keyword.copy(chunks.back().keyword, sizeof chunks.back().keyword - 1);
    }
    check_png(spng_set_png_stream(png.get(), append, &file));
    check_png(spng_set_ihdr(png.get(), &header));
    check_png(spng_set_option(png.get(), SPNG_IMG_COMPRESSION_LEVEL, compression_level));
    check_png(spng_set_option(png.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_SUB));
    if (!chunks.empty()) check_png(spng_set_text(png.get(), chunks.data(), static_cast<std::uint32_t>(chunks.size())));
    check_png(spng_encode_image(png.get(), image.data(), sizeof(Pixel) * size.x * size.y, SPNG_FMT_PNG,
                                SPNG_ENCODE_FINALIZE));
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
    return file.starts_with("\x89PNG\r\n\x1A\n");
}

std::optional<std::string> png_text(std::string_view file, const std::string& keyword) {
    constexpr std::size_t most_bytes = std::size_t{128} << 20U;
    const PngContext png(spng_ctx_new(0), spng_ctx_free);
    spng_set_png_buffer(png.get(), file.data(), file.size());
    spng_set_chunk_limits(png.get(), most_bytes, most_bytes);
    std::uint32_t count = 0;
    if (spng_get_text(png.get(), nullptr, &count) != 0) return std::nullopt;
    std::vector<spng_text> chunks(count);
    spng_get_text(png.get(), chunks.data(), &count);
    for (const spng_text& chunk : chunks) {
        if (chunk.keyword == keyword && chunk.text != nullptr) return chunk.text;
    }
    return std::nullopt;
}

}  // namespace virga
