#include "app/files/data_image.hpp"

#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>
#include <glm/common.hpp>

#include "app/files/file_io.hpp"
#include "render/scene/input_error.hpp"

namespace virga {
namespace {

constexpr std::size_t most_bytes = std::size_t{512} << 20U;
constexpr int longest_side = 16384;

}  // namespace

DataImage::DataImage(const std::filesystem::path& path) {
    const std::string file = read_file(path, most_bytes);
    const auto* const bytes = reinterpret_cast<const stbi_uc*>(file.data());
    const auto length = static_cast<int>(file.size());
    const auto unreadable = [&] {
        return InputError(fmt::format("cannot read {} as a PNG, JPEG, TGA, BMP or HDR image: {}", path.string(), stbi_failure_reason()));
    };

    int channels = 0;
    if (stbi_info_from_memory(bytes, length, &size_.x, &size_.y, &channels) == 0) throw unreadable();
    size_ = glm::abs(size_);
    if (std::max(size_.x, size_.y) > longest_side || std::min(size_.x, size_.y) < 1) {
        throw InputError(fmt::format("{} is {}x{}, but each side must be from 1 to {}", path.string(), size_.x, size_.y, longest_side));
    }
    is_float_ = stbi_is_hdr_from_memory(bytes, length) != 0;
    if (is_float_) {
        pixels_ = {stbi_loadf_from_memory(bytes, length, &size_.x, &size_.y, &channels, 3), stbi_image_free};
    } else {
        pixels_ = {stbi_load_16_from_memory(bytes, length, &size_.x, &size_.y, &channels, 3), stbi_image_free};
    }
    if (pixels_.get() == nullptr) throw unreadable();
}

glm::vec3 DataImage::mean(glm::ivec2 from, glm::ivec2 to) const {
    to = glm::max(to, from + 1);
    glm::vec3 sum(0);
    for (std::ptrdiff_t y = from.y; y < to.y; ++y) {
        for (std::ptrdiff_t i = y * size_.x + from.x; i < y * size_.x + to.x; ++i) {
            sum += is_float_ ? glm::clamp(static_cast<const glm::vec3*>(pixels_.get())[i], 0.0F, 1.0F)
                             : glm::vec3(static_cast<const glm::u16vec3*>(pixels_.get())[i]) / 65535.0F;
        }
    }
    return sum / static_cast<float>((to.x - from.x) * (to.y - from.y));
}

}  // namespace virga
