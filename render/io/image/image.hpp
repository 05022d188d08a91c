#pragma once

#include <algorithm>
#include <glm/common.hpp>
#include <glm/vec2.hpp>
#include <vector>

namespace virga {

/// Pixels in memory, in rows from the top.
template <class Pixel>
class Image {
public:
    Image() = default;
    explicit Image(glm::ivec2 size)
        : size_(size), pixels_(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y), Pixel(0)) {}

    [[nodiscard]] glm::ivec2 size() const { return size_; }
    [[nodiscard]] bool empty() const { return pixels_.empty(); }
    [[nodiscard]] const Pixel* data() const { return pixels_.data(); }
    Pixel& at(int x, int y) { return pixels_[index(x, y)]; }
    [[nodiscard]] const Pixel& at(int x, int y) const { return pixels_[index(x, y)]; }

    /// The part of this size about the middle.
    [[nodiscard]] Image cropped(glm::ivec2 size) const {
        Image part(glm::min(size, size_));
        const glm::ivec2 corner = (size_ - part.size_) / 2;
        for (int y = 0; y < part.size_.y; ++y) std::copy_n(&at(corner.x, corner.y + y), part.size_.x, &part.at(0, y));
        return part;
    }

private:
    [[nodiscard]] std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(size_.x) + static_cast<std::size_t>(x);
    }

    glm::ivec2 size_{0};
    std::vector<Pixel> pixels_;
};

}  // namespace virga
