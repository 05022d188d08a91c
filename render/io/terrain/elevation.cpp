#include "render/io/terrain/elevation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <limits>

#include "render/assets/height_map.hpp"
#include "render/base/input_error.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/data_image.hpp"

namespace virga {

namespace {

/// The ways in which map tiles pack a height into three bytes: offset + step * (65536 red + 256 green + blue).
struct PackedHeights {
    const char* name;
    double offset_m;
    double step_m;
};
constexpr PackedHeights terrain_rgb{"Terrain-RGB", -10000, 0.1};
constexpr PackedHeights terrarium{"Terrarium", -32768, 1.0 / 256};

glm::ivec3 bytes_at(const DataImage& image, glm::ivec2 pixel) {
    const glm::vec3 color = image.at(pixel);
    return glm::any(glm::isnan(color)) ? glm::ivec3(0) : glm::ivec3(color * 255.0F + 0.5F);
}

/// Red is the greatest byte, so on Earth it has few values. Where it steps up, green starts again from below; in a
/// photograph the two rise together.
std::optional<PackedHeights> packing_of(const DataImage& image) {
    constexpr int most_terrain_rgb_red = 2;
    constexpr glm::ivec2 terrarium_reds{84, 163};
    constexpr int least_carry = 64;
    if (image.type() != Raster::Type::u8) return std::nullopt;
    glm::ivec2 reds{255, 0};
    bool is_coloured = false;
    int carries = 0;
    for (int i = 0; i < image.size().x * image.size().y; ++i) {
        const glm::ivec2 pixel(i % image.size().x, i / image.size().x);
        if (!(image.at(pixel).a > 0)) continue;
        const glm::ivec3 own = bytes_at(image, pixel);
        reds = {std::min(reds.x, own.r), std::max(reds.y, own.r)};
        if (reds.y > most_terrain_rgb_red && reds.x < terrarium_reds.x) return std::nullopt;
        is_coloured = is_coloured || (own.g != own.b && own.g != own.r);
        const glm::ivec3 step = own - bytes_at(image, glm::max(pixel - 1, 0));
        if (std::abs(step.r) == 1) carries += step.r * step.g < -least_carry ? 1 : -1;
    }
    if (!is_coloured || reds.y == 0 || reds.y > terrarium_reds.y || carries < 0) return std::nullopt;
    return reds.y <= most_terrain_rgb_red ? terrain_rgb : terrarium;
}

Elevation unpacked(const DataImage& image, const PackedHeights& packing, const std::string& name) {
    Elevation elevation{.heights = {image.size(), name},
                        .unit = {.metres = 1},
                        .assumptions = {fmt::format("its colours are heights, packed as {}", packing.name)}};
    for (int i = 0; i < image.size().x * image.size().y; ++i) {
        const glm::ivec2 pixel(i % image.size().x, i / image.size().x);
        const glm::ivec3 bytes = bytes_at(image, pixel);
        const auto height =
            static_cast<float>(packing.offset_m + packing.step_m * ((bytes.r * 256 + bytes.g) * 256 + bytes.b));
        if (is_height(height) && image.at(pixel).a > 0) elevation.heights.add(pixel, height);
    }
    return elevation;
}

}  // namespace

HeightGrid::HeightGrid(glm::i64vec2 file_size, const std::string& name) : file_size_(file_size) {
    if (std::min(file_size.x, file_size.y) < 1 || std::max(file_size.x, file_size.y) > longest_file_side) {
        throw InputError(fmt::format("{} is {}x{}, but a height map's sides must be from 1 to {}", name, file_size.x,
                                     file_size.y, longest_file_side));
    }
    const int factor = (std::max(file_size_.x, file_size_.y) - 1) / HeightMap::longest_side + 1;
    size_ = (file_size_ - 1) / factor + 1;
    sums_.resize(static_cast<std::size_t>(size_.x) * static_cast<std::size_t>(size_.y));
    counts_.resize(sums_.size());
}

void HeightGrid::add(glm::ivec2 pixel, float height) {
    const glm::ivec2 cell = pixel * size_ / file_size_;
    const auto index = static_cast<std::size_t>(std::ptrdiff_t{cell.y} * size_.x + cell.x);
    sums_[index] += height;
    ++counts_[index];
}

std::vector<float> HeightGrid::take_means(int orientation) {
    for (std::size_t i = 0; i < sums_.size(); ++i)
        sums_[i] = counts_[i] > 0 ? sums_[i] / static_cast<float>(counts_[i]) : std::numeric_limits<float>::quiet_NaN();
    counts_ = std::vector<std::uint8_t>();
    std::vector<float> means = std::move(sums_);
    if (orientation == 1) return means;
    std::vector<float> turned;
    turned.reserve(means.size());
    const glm::ivec2 size = turned_size(size_, orientation);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            const glm::i64vec2 from = stored_pixel({x, y}, size_, orientation);
            turned.push_back(means[static_cast<std::size_t>(from.y * size_.x + from.x)]);
        }
    }
    return turned;
}

bool is_height(float sample, double scale) {
    constexpr double deepest_m = -9998;
    constexpr double highest_m = 32766;
    const bool is_mark = sample == -9999 || sample == -32768 || std::abs(sample) == 32767;
    return !is_mark && sample * scale > deepest_m && sample * scale < highest_m;
}

Elevation read_image_elevation(const std::filesystem::path& path, HeightMapRules rules) {
    constexpr float most_tint = 0.1F;
    const DataImage file(read_file(path, DataImage::most_bytes), path.string());
    const glm::ivec2 size = file.size();
    const int pixels = size.x * size.y;
    const auto pixel_at = [&](int i) { return glm::ivec2(i % size.x, i / size.x); };
    // Some programs leave an alpha of 0 everywhere, and mean nothing by it.
    bool is_cut_out = false;
    for (int i = 0; i < pixels && !is_cut_out; ++i) is_cut_out = file.at(pixel_at(i)).a > 0;

    Elevation elevation{.heights = {size, path.string()}, .type = file.type()};
    int tinted = 0;
    for (int i = 0; i < pixels; ++i) {
        const glm::vec4 pixel = file.at(pixel_at(i));
        if (!is_height(pixel.r) || (is_cut_out && !(pixel.a > 0))) continue;
        elevation.heights.add(pixel_at(i), pixel.r);
        // Heights may be in red alone.
        if (pixel.g + pixel.b > 0 && std::abs(pixel.r - pixel.g) + std::abs(pixel.r - pixel.b) > most_tint) ++tinted;
    }
    const bool is_in_colour = tinted > pixels / 2;
    if (const auto packing = is_in_colour || rules == HeightMapRules::current ? packing_of(file) : std::nullopt)
        return unpacked(file, *packing, path.string());
    if (is_in_colour) {
        throw InputError(
            fmt::format("{} is in colour, but a height map is grey, or is Terrain-RGB or Terrarium saved without loss. "
                        "For a picture of the ground, use terrain.color_map",
                        path.string()));
    }
    return elevation;
}

}  // namespace virga
