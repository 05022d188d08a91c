#include "app/ui/widgets/pictures.hpp"

#include "app/ui/widgets/theme.hpp"
#include "render/io/image/data_image.hpp"

#include <glm/exponential.hpp>
#include <glm/ext/vector_uint4_sized.hpp>
#include "render/base/file_kinds.hpp"
#include "render/base/utf8_path.hpp"

namespace virga {
namespace {

/// `mean` is of the pixels from one corner up to another, from 0 to 1.
template <class Mean>
Image<glm::u8vec3> averaged_down(glm::ivec2 size, int longest, const Mean& mean) {
    const int factor = (std::max(size.x, size.y) + longest - 1) / longest;
    Image<glm::u8vec3> small(glm::max(size / factor, 1));
    for (int y = 0; y < small.size().y; ++y) {
        for (int x = 0; x < small.size().x; ++x) {
            const glm::ivec2 from = glm::ivec2(x, y) * factor;
            small.at(x, y) = glm::clamp(mean(from, glm::min(from + factor, size)), 0.0F, 1.0F) * 255.0F + 0.5F;
        }
    }
    return small;
}

}  // namespace

Image<glm::u8vec3> shrunk(const Image<glm::u8vec3>& image, int longest) {
    return averaged_down(image.size(), longest, [&](glm::ivec2 from, glm::ivec2 to) {
        glm::vec4 sum(0);
        for (int y = from.y; y < to.y; ++y) {
            for (int x = from.x; x < to.x; ++x) sum += glm::vec4(image.at(x, y), 255);
        }
        return glm::vec3(sum) / sum.a;
    });
}

Image<glm::u8vec3> decode_thumbnail(std::string_view bytes, const std::string& name, int longest) {
    constexpr float display_gamma = 2.2F;
    const DataImage image(bytes, name);
    const bool holds_light = file_kind::linear_picture.has(utf8_path(name));
    return averaged_down(image.size(), longest, [&](glm::ivec2 from, glm::ivec2 to) {
        return glm::pow(image.mean(from, to), glm::vec3(holds_light ? 1 / display_gamma : 1));
    });
}

void upload_picture(gl::Texture& texture, const Image<glm::u8vec3>& image) {
    std::vector<glm::u8vec4> texels;
    for (int y = image.size().y; y-- > 0;) {
        for (int x = 0; x < image.size().x; ++x) texels.emplace_back(image.at(x, y), 255);
    }
    texture.resize(image.size()).upload(GL_RGBA, GL_UNSIGNED_BYTE, std::as_bytes(std::span(texels)));
}

bool picture_button(const char* id, const gl::Texture& picture, glm::vec2 size, bool covers) {
    const bool is_pressed = ImGui::InvisibleButton(id, to_imgui(glm::max(size, 1.0F)));
    const Rect place = Rect::of_item();
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    place.fill(canvas, color::well);
    const Rect whole = place.fitting(glm::max(glm::vec2(picture.size()), 1.0F));
    const glm::vec2 filled = whole.size() / place.size();
    covers ? draw_picture(canvas, picture, place, {filled.y, filled.x}) : draw_picture(canvas, picture, whole);
    if (covers && ImGui::IsItemHovered()) canvas.AddRect(to_imgui(place.low), to_imgui(place.high), color::text);
    return is_pressed;
}

}  // namespace virga
