#pragma once

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/vec2.hpp>
#include <vector>

namespace virga {

/// A texture, in rows from the top.
struct ColorImage {
    glm::ivec2 size{0};
    std::vector<glm::u8vec4> texels;
};

}  // namespace virga
