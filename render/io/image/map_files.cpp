#include "render/io/image/map_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/gtc/color_space.hpp>
#include <limits>

#include "render/base/input_error.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/data_image.hpp"
#include "render/io/image/png.hpp"

namespace virga {
namespace {

/// The weather map on the GPU is this size, so a larger image is averaged down to it.
constexpr int kept_weather_side = 512;

/// The columns and rows of an image's square slices.
glm::ivec2 slice_grid(glm::ivec2 size, const std::filesystem::path& path) {
    const int side = std::min(size.x, size.y);
    if (size.x != size.y && size.x % side == 0 && size.y % side == 0) return size / side;
    // A cube of side k * k, laid out k by k, is k cubed pixels wide.
    const auto k = static_cast<int>(std::lround(std::cbrt(side)));
    if (size.x == size.y && k * k * k == side) return {k, k};
    throw InputError(fmt::format(
        "{} is {}x{}, which is not a row or a column of square slices, nor a cube laid out as a square grid "
        "(64 slices of 64x64 make 512x512)",
        path.string(), size.x, size.y));
}

/// The step between a file's heights: a whole number's, a byte's that has been widened, or none.
float step_between(const std::vector<float>& heights, Raster::Type type) {
    const auto all_are_multiples_of = [&](float step) {
        return std::ranges::all_of(heights, [&](float height) {
            return std::isnan(height) || std::abs(height / step - std::round(height / step)) < 1e-3F;
        });
    };
    const bool has_measures = std::ranges::any_of(heights, [](float height) { return std::abs(height) > 2; });
    if (has_measures) return all_are_multiples_of(1) ? 1 : 0;
    if (all_are_multiples_of(1.0F / 0xFF)) return 1.0F / 0xFF;
    return type == Raster::Type::u16 ? 1.0F / 0xFFFF : 0;
}

}  // namespace

std::shared_ptr<const WeatherImage> read_weather_image(const std::filesystem::path& path) {
    return decode_weather_image(read_file(path, DataImage::most_bytes), path.string());
}

std::string encode_weather_image(const WeatherImage& image) {
    Image<glm::u16vec3> pixels(image.size);
    auto texel = image.texels.begin();
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x, ++texel)
            pixels.at(x, y) = (image.coverage_only ? glm::vec3(texel->r) : *texel) * 65535.0F + 0.5F;
    }
    return encode_png(pixels);
}

std::shared_ptr<const WeatherImage> decode_weather_image(std::string_view bytes, const std::string& name) {
    const DataImage file(bytes, name);
    WeatherImage image{.size = glm::min(file.size(), kept_weather_side), .texels = {}};
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            image.texels.push_back(file.mean(glm::ivec2(x, y) * file.size() / image.size,
                                             glm::ivec2(x + 1, y + 1) * file.size() / image.size));
        }
    }
    // Programs often save grey as colour, and JPEG then tints it slightly.
    constexpr float tint = 0.02F;
    image.coverage_only = std::ranges::all_of(image.texels, [](glm::vec3 texel) {
        return std::abs(texel.r - texel.g) < tint && std::abs(texel.r - texel.b) < tint;
    });
    return std::make_shared<const WeatherImage>(std::move(image));
}

std::shared_ptr<const MaskImage> read_mask_image(const std::filesystem::path& path) {
    constexpr int n = MaskImage::side;
    const DataImage file(read_file(path, DataImage::most_bytes), path.string());
    const glm::ivec2 grid = slice_grid(file.size(), path);
    const int side = file.size().x / grid.x;
    MaskImage mask;
    for (int i = 0; i < n * n * n; ++i) {
        const int slice = (2 * (i / (n * n)) + 1) * grid.x * grid.y / (2 * n);
        const glm::ivec2 corner = glm::ivec2(slice % grid.x, slice / grid.x) * side;
        const glm::ivec2 texel(i % n, n - 1 - i / n % n);
        mask.texels.push_back(file.mean(corner + texel * side / n, corner + (texel + 1) * side / n).r);
    }
    return std::make_shared<const MaskImage>(std::move(mask));
}

std::shared_ptr<const HeightMap> read_height_map(const std::filesystem::path& path) {
    // Surveys mark holes with -9999 or -32768, and often do not say so.
    constexpr float deepest = -9998;
    constexpr float highest = 32766;
    constexpr float most_tint = 0.1F;
    const DataImage file(read_file(path, DataImage::most_bytes), path.string());
    const glm::ivec2 size = file.size();
    if (std::max(size.x, size.y) > HeightMap::longest_side) {
        throw InputError(fmt::format("{} is {}x{}, but a height map's sides may be at most {}", path.string(), size.x,
                                     size.y, HeightMap::longest_side));
    }
    std::vector<float> heights;
    heights.reserve(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y));
    std::size_t tinted = 0;
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const glm::vec4 pixel = file.at({x, y});
            const bool is_known = pixel.a > 0 && pixel.r > deepest && pixel.r < highest;
            heights.push_back(is_known ? pixel.r : std::numeric_limits<float>::quiet_NaN());
            // Heights may be in red alone.
            if (is_known && pixel.g + pixel.b > 0 &&
                std::abs(pixel.r - pixel.g) + std::abs(pixel.r - pixel.b) > most_tint)
                ++tinted;
        }
    }
    if (std::ranges::all_of(heights, [](float height) { return std::isnan(height); }))
        throw InputError(
            fmt::format("{} holds no heights: every pixel is transparent, or marked as a hole", path.string()));
    if (tinted > heights.size() / 2) {
        throw InputError(
            fmt::format("{} is in colour, but a height map is grey. For a picture of the ground, use terrain.color_map",
                        path.string()));
    }
    const float step = step_between(heights, file.type());
    return std::make_shared<const HeightMap>(make_height_map(size, std::move(heights), step));
}

std::shared_ptr<const ColorImage> decode_color_image(std::string_view bytes, const std::string& name,
                                                     int longest_side) {
    const DataImage file(bytes, name);
    const int factor = (std::max(file.size().x, file.size().y) + longest_side - 1) / longest_side;
    ColorImage image{(file.size() + factor - 1) / factor, {}};
    image.texels.reserve(static_cast<std::size_t>(image.size.x) * static_cast<std::size_t>(image.size.y));
    for (int y = 0; y < image.size.y; ++y) {
        for (int x = 0; x < image.size.x; ++x) {
            glm::vec4 mean(0);
            for (int i = 0; i < factor * factor; ++i) {
                const glm::ivec2 pixel = glm::ivec2(x, y) * factor + glm::ivec2(i % factor, i / factor);
                mean += file.at(glm::min(pixel, file.size() - 1)) / static_cast<float>(factor * factor);
            }
            mean = glm::mix(glm::clamp(mean, 0.0F, 1.0F), glm::vec4(0), glm::isnan(mean));
            if (file.type() == Raster::Type::f32) mean = glm::convertLinearToSRGB(mean);
            image.texels.emplace_back(mean * 255.0F + 0.5F);
        }
    }
    return std::make_shared<const ColorImage>(std::move(image));
}

std::shared_ptr<const ColorImage> read_color_map(const std::filesystem::path& path) {
    return decode_color_image(read_file(path, DataImage::most_bytes), path.string(), HeightMap::longest_side);
}

}  // namespace virga
