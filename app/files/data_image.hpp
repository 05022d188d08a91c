#pragma once

#include <filesystem>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <memory>

namespace virga {

/// An image read as numbers from 0 to 1, not as sRGB, with 16 bits kept. Rows run from the top.
class DataImage {
public:
    /// Throws InputError.
    explicit DataImage(const std::filesystem::path& path);

    [[nodiscard]] glm::ivec2 size() const { return size_; }
    /// Over the pixels from `from` up to `to`, and at least the one at `from`.
    [[nodiscard]] glm::vec3 mean(glm::ivec2 from, glm::ivec2 to) const;

private:
    glm::ivec2 size_{0};
    bool is_float_ = false;
    std::shared_ptr<void> pixels_;
};

}  // namespace virga
