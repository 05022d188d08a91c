#include "render/io/image/map_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/gtc/color_space.hpp>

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

int reduction_to(int longest_side, glm::ivec2 size) {
    return (std::max(size.x, size.y) - 1) / longest_side + 1;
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

glm::ivec2 size_within(glm::ivec2 size, int longest_side) {
    return (size - 1) / reduction_to(longest_side, size) + 1;
}

std::shared_ptr<const ColorImage> make_color_image(Raster raster, int longest_side) {
    const DataImage file(std::move(raster));
    const int factor = reduction_to(longest_side, file.size());
    ColorImage image{size_within(file.size(), longest_side), {}};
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
    return make_color_image(decode_image(read_file(path, DataImage::most_bytes), path.string()),
                            HeightMap::longest_side);
}

}  // namespace virga
