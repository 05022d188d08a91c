#include "render/gl/table.hpp"

#include <algorithm>
#include <bit>
#include <glm/common.hpp>

namespace virga::gl {

void upload_table(Texture& texture, std::span<const std::byte> bytes) {
    const Signature contents = Signature{}.add_bytes(bytes);
    if (texture.id() != 0 && texture.contents() == contents) return;

    constexpr int width = 1 << table_row_bits;
    const bool is_words = texture.spec().format == GL_R32UI;
    const std::size_t texel_bytes = is_words ? sizeof(GLuint) : Std140Writer::vec4_bytes;
    const auto texels = static_cast<int>(bytes.size() / texel_bytes);
    const auto used_width = static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::min(texels, width))));
    texture.resize(glm::max(glm::ivec2(used_width, texels / width + 1), glm::ivec2(texture.size())));
    const auto fill = [&](int first_row, glm::ivec2 size) {
        if (size.x == 0 || size.y == 0) return;
        glTextureSubImage2D(texture.id(), 0, 0, first_row, size.x, size.y, is_words ? GL_RED_INTEGER : GL_RGBA_INTEGER,
                            GL_UNSIGNED_INT, &bytes[static_cast<std::size_t>(first_row) * width * texel_bytes]);
    };
    fill(0, {width, texels / width});
    fill(texels / width, {texels % width, 1});
    texture.set_contents(contents);
}

}  // namespace virga::gl
