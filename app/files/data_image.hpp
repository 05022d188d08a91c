#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <memory>
#include <string>

namespace virga {

/// An image read as numbers from 0 to 1, not as sRGB, with 16 bits kept and alpha ignored. Rows run from the top, as a
/// viewer that obeys EXIF would show them.
class DataImage {
public:
    static constexpr std::size_t most_bytes = std::size_t{512} << 20U;

    /// `name` is for messages. Throws InputError.
    DataImage(std::string_view file, const std::string& name);

    [[nodiscard]] glm::ivec2 size() const;
    /// Over the pixels from `from` up to `to`, and at least the one at `from`.
    [[nodiscard]] glm::vec3 mean(glm::ivec2 from, glm::ivec2 to) const;

private:
    void decode_exr(std::string_view file, const std::string& name);
    void decode_other(std::string_view file, const std::string& name);
    [[nodiscard]] glm::vec3 at(glm::ivec2 pixel) const;

    glm::ivec2 stored_size_{0};
    int orientation_ = 1;
    bool is_float_ = false;
    std::shared_ptr<void> pixels_;
};

}  // namespace virga
