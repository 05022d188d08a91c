// Small pictures in panels.
#pragma once

#include "app/ui/widgets/imgui_math.hpp"
#include "render/io/image/image.hpp"

#include <glm/ext/vector_uint3_sized.hpp>

namespace virga {

/// Averaged down to fit a square of `longest` pixels.
Image<glm::u8vec3> shrunk(const Image<glm::u8vec3>& image, int longest);
/// The same, of an image file's bytes. Throws InputError.
Image<glm::u8vec3> decode_thumbnail(std::string_view bytes, const std::string& name, int longest);
void upload_picture(gl::Texture& texture, const Image<glm::u8vec3>& image);

/// Takes `size`, and shows the picture whole in it, or fills it if the picture `covers`.
bool picture_button(const char* id, const gl::Texture& picture, glm::vec2 size, bool covers);

}  // namespace virga
