#include "app/files/data_image.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfStdIO.h>
#include <fmt/format.h>
#include <stb_image.h>

#include <algorithm>
#include <array>
#include <glm/common.hpp>
#include <vector>

#include "render/scene/input_error.hpp"

namespace virga {
namespace {

constexpr int longest_side = 16384;

void check_size(glm::i64vec2 size, const std::string& name) {
    if (std::max(size.x, size.y) > longest_side || std::min(size.x, size.y) < 1) {
        throw InputError(
            fmt::format("{} is {}x{}, but each side must be from 1 to {}", name, size.x, size.y, longest_side));
    }
}

/// A JPEG's orientation tag, from 1 to 8.
int exif_orientation(std::string_view file) {
    constexpr std::string_view marker{"Exif\0\0", 6};
    constexpr std::size_t orientation_tag = 0x0112;
    constexpr std::size_t entry_bytes = 12;
    const std::size_t start =
        file.starts_with("\xFF\xD8") ? file.substr(0, 1U << 16U).find(marker) : std::string_view::npos;
    if (start == std::string_view::npos) return 1;

    const std::string_view tiff = file.substr(start + marker.size());
    const auto number = [&](std::size_t at, std::size_t bytes) {
        std::size_t value = 0;
        for (std::size_t i = 0; i < bytes && at + bytes <= tiff.size(); ++i) {
            value = value << 8U | static_cast<unsigned char>(tiff[tiff[0] == 'M' ? at + i : at + bytes - 1 - i]);
        }
        return value;
    };
    const std::size_t directory = number(4, 4);
    for (std::size_t entry = 0; entry < number(directory, 2); ++entry) {
        const std::size_t at = directory + 2 + entry * entry_bytes;
        if (number(at, 2) == orientation_tag && number(at + 8, 2) - 1 < 8) return static_cast<int>(number(at + 8, 2));
    }
    return 1;
}

}  // namespace

DataImage::DataImage(std::string_view file, const std::string& name) : orientation_(exif_orientation(file)) {
    file.starts_with("\x76\x2F\x31\x01") ? decode_exr(file, name) : decode_other(file, name);
}

void DataImage::decode_exr(std::string_view file, const std::string& name) {
    try {
        Imf::Header::setMaxImageSize(longest_side, longest_side);
        Imf::StdISStream stream;
        stream.str(std::string(file));
        Imf::InputFile exr(stream);
        const Imath::Box2i window = exr.header().dataWindow();
        stored_size_ = {window.size().x + 1, window.size().y + 1};
        const auto pixels = std::make_shared<std::vector<glm::vec3>>(std::ptrdiff_t{stored_size_.x} * stored_size_.y);

        const Imf::ChannelList& channels = exr.header().channels();
        const bool grey = channels.findChannel("R") == nullptr || channels.findChannel("G") == nullptr;
        Imf::FrameBuffer buffer;
        const auto read = [&](const char* channel, float* first) {
            buffer.insert(channel, Imf::Slice::Make(Imf::FLOAT, first, window, sizeof(glm::vec3)));
        };
        if (grey) {
            read(channels.findChannel("Y") != nullptr ? "Y" : channels.begin().name(), &pixels->front().r);
        } else {
            for (int i = 0; i < 3; ++i)
                read(std::array{"R", "G", "B"}.at(static_cast<std::size_t>(i)), &pixels->front()[i]);
        }
        exr.setFrameBuffer(buffer);
        exr.readPixels(window.min.y, window.max.y);
        if (grey) std::ranges::for_each(*pixels, [](glm::vec3& pixel) { pixel = glm::vec3(pixel.r); });
        pixels_ = {pixels, pixels->data()};
        is_float_ = true;
    } catch (const std::exception& error) {
        throw InputError(fmt::format("cannot read {} as an EXR: {}", name, error.what()));
    }
}

void DataImage::decode_other(std::string_view file, const std::string& name) {
    const auto* const bytes = reinterpret_cast<const stbi_uc*>(file.data());
    const auto length = static_cast<int>(file.size());
    const auto unreadable = [&] {
        const char* const reason = stbi_failure_reason();
        return InputError(fmt::format("cannot read {} as a PNG, JPEG, TGA, BMP, HDR or EXR image: {}", name,
                                      reason == nullptr ? "it is damaged" : reason));
    };

    glm::ivec2& size = stored_size_;
    int channels = 0;
    if (stbi_info_from_memory(bytes, length, &size.x, &size.y, &channels) == 0) throw unreadable();
    check_size(glm::abs(glm::i64vec2(size)), name);
    is_float_ = stbi_is_hdr_from_memory(bytes, length) != 0;
    void* const pixels = is_float_
                             ? static_cast<void*>(stbi_loadf_from_memory(bytes, length, &size.x, &size.y, &channels, 3))
                             : stbi_load_16_from_memory(bytes, length, &size.x, &size.y, &channels, 3);
    if (pixels == nullptr) throw unreadable();
    pixels_ = {pixels, stbi_image_free};
}

glm::ivec2 DataImage::size() const {
    return orientation_ > 4 ? glm::ivec2(stored_size_.y, stored_size_.x) : stored_size_;
}

glm::vec3 DataImage::at(glm::ivec2 pixel) const {
    if (orientation_ > 4) std::swap(pixel.x, pixel.y);
    if (orientation_ == 2 || orientation_ == 3 || orientation_ == 7 || orientation_ == 8)
        pixel.x = stored_size_.x - 1 - pixel.x;
    if (orientation_ == 3 || orientation_ == 4 || orientation_ == 6 || orientation_ == 7)
        pixel.y = stored_size_.y - 1 - pixel.y;
    const std::ptrdiff_t index = std::ptrdiff_t{pixel.y} * stored_size_.x + pixel.x;
    if (!is_float_) return glm::vec3(static_cast<const glm::u16vec3*>(pixels_.get())[index]) / 65535.0F;
    const glm::vec3 value = static_cast<const glm::vec3*>(pixels_.get())[index];
    return glm::mix(glm::clamp(value, 0.0F, 1.0F), glm::vec3(0), glm::isnan(value));
}

glm::vec3 DataImage::mean(glm::ivec2 from, glm::ivec2 to) const {
    to = glm::max(to, from + 1);
    glm::vec3 sum(0);
    for (int y = from.y; y < to.y; ++y) {
        for (int x = from.x; x < to.x; ++x) sum += at({x, y});
    }
    return sum / static_cast<float>((to.x - from.x) * (to.y - from.y));
}

}  // namespace virga
