#include "app/files/weather_file.hpp"

#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>
#include <glm/common.hpp>
#include <glm/vec4.hpp>

#include "app/files/file_io.hpp"
#include "render/scene/input_error.hpp"

namespace virga {
namespace {

constexpr std::size_t most_bytes = std::size_t{512} << 20U;
constexpr int longest_side = 16384;
/// The weather map on the GPU is this size, so a larger image is averaged down to it.
constexpr int kept_side = 512;

template <class Channel>
WeatherImage average_down(const Channel* rgb, glm::ivec2 size, float white) {
    WeatherImage image{.size = glm::min(size, kept_side), .texels = {}};
    const glm::u64vec2 from(size);
    const glm::u64vec2 to(image.size);
    std::vector<glm::vec4> sums(to.x * to.y, glm::vec4(0));
    for (std::size_t y = 0; y < from.y; ++y) {
        for (std::size_t x = 0; x < from.x; ++x, rgb += 3) {
            const glm::vec3 value = glm::clamp(glm::vec3(rgb[0], rgb[1], rgb[2]) / white, 0.0F, 1.0F);
            sums[y * to.y / from.y * to.x + x * to.x / from.x] += glm::vec4(value, 1);
        }
    }
    for (const glm::vec4 sum : sums) image.texels.push_back(glm::vec3(sum) / sum.w);

    // Programs often save grey as colour, and JPEG then tints it slightly.
    constexpr float tint = 0.02F;
    image.coverage_only = std::ranges::all_of(
        image.texels, [](glm::vec3 texel) { return std::abs(texel.r - texel.g) < tint && std::abs(texel.r - texel.b) < tint; });
    return image;
}

}  // namespace

std::shared_ptr<const WeatherImage> read_weather_image(const std::filesystem::path& path) {
    const std::string file = read_file(path, most_bytes);
    const auto* const bytes = reinterpret_cast<const stbi_uc*>(file.data());
    const auto length = static_cast<int>(file.size());
    const auto unreadable = [&] {
        return InputError(fmt::format("cannot read {} as a PNG, JPEG, TGA, BMP or HDR image: {}", path.string(), stbi_failure_reason()));
    };

    glm::ivec2 size{0};
    if (stbi_info_from_memory(bytes, length, &size.x, &size.y, nullptr) == 0) throw unreadable();
    size = glm::abs(size);
    if (std::max(size.x, size.y) > longest_side || std::min(size.x, size.y) < 1) {
        throw InputError(fmt::format("{} is {}x{}, but each side must be from 1 to {}", path.string(), size.x, size.y, longest_side));
    }
    const auto decode = [&](auto load, float white) {
        int channels = 0;
        auto* const pixels = load(bytes, length, &size.x, &size.y, &channels, 3);
        const std::unique_ptr<void, decltype(&stbi_image_free)> owner(pixels, stbi_image_free);
        if (pixels == nullptr) throw unreadable();
        return std::make_shared<const WeatherImage>(average_down(pixels, size, white));
    };
    return stbi_is_hdr_from_memory(bytes, length) != 0 ? decode(stbi_loadf_from_memory, 1) : decode(stbi_load_16_from_memory, 65535);
}

void load_weather_map(CloudLayer& layer, const std::filesystem::path& folder) {
    if (layer.weather_map.empty()) {
        layer.weather_image.reset();
        return;
    }
    const std::filesystem::path path = std::filesystem::absolute(folder / layer.weather_map).lexically_normal();
    layer.weather_image = read_weather_image(path);
    layer.weather_map = path.generic_string();
}

}  // namespace virga
