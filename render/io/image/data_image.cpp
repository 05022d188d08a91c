#include "render/io/image/data_image.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <limits>

namespace virga {

DataImage::DataImage(Raster raster) : raster_(std::move(raster)), alpha_(meaning_of_alpha()) {}

glm::ivec2 DataImage::size() const {
    return turned_size(raster_.size, raster_.orientation);
}

glm::vec4 DataImage::at(glm::ivec2 pixel) const {
    pixel = stored_pixel(pixel, raster_.size, raster_.orientation);
    const auto read = [&]<class Sample>(Sample white) {
        const Sample* const own = static_cast<const Sample*>(raster_.samples.get()) + raster_.index_of(pixel);
        if (raster_.no_data == static_cast<float>(own[0])) return glm::vec4(std::numeric_limits<float>::quiet_NaN());
        const glm::vec3 color = raster_.channels > 2 ? glm::vec3(own[0], own[1], own[2]) : glm::vec3(own[0]);
        return glm::vec4(color, raster_.channels % 2 == 0 ? own[raster_.channels - 1] : white) /
               static_cast<float>(white);
    };
    if (raster_.type == Raster::Type::f32) return read(1.0F);
    return raster_.type == Raster::Type::u16 ? read(std::uint16_t{0xFFFF}) : read(std::uint8_t{0xFF});
}

DataImage::Alpha DataImage::meaning_of_alpha() const {
    // Paint programs round the colours of faint pixels coarsely.
    constexpr float faint = 0.25F;
    constexpr float tint = 0.03F;
    if (raster_.channels % 2 == 1) return Alpha::nothing;
    bool varies = false;
    bool is_one_color = true;
    bool is_grey = true;
    std::optional<glm::vec3> first;
    for (int y = 0; y < size().y; ++y) {
        for (int x = 0; x < size().x; ++x) {
            const glm::vec4 pixel = at({x, y});
            varies = varies || pixel.a != at({0, 0}).a;
            if (!(pixel.a > faint)) continue;
            // An EXR's colours have been multiplied by alpha.
            const glm::vec3 color = glm::vec3(pixel) / (type() == Raster::Type::f32 ? pixel.a : 1);
            if (!first) first = color;
            is_one_color = is_one_color && glm::distance(color, *first) < tint;
            is_grey = is_grey && glm::distance(color, glm::vec3(color.r)) < tint;
        }
    }
    if (!varies) return Alpha::nothing;
    if (is_one_color) return Alpha::shape;
    return is_grey && type() != Raster::Type::f32 ? Alpha::cover : Alpha::cut_out;
}

glm::vec3 DataImage::map_value(glm::ivec2 pixel) const {
    const glm::vec4 raw = at(pixel);
    const glm::vec4 value = glm::mix(glm::clamp(raw, 0.0F, 1.0F), glm::vec4(0), glm::isnan(raw));
    if (alpha_ == Alpha::shape) return glm::vec3(value.a);
    if (alpha_ == Alpha::cover) return value * value.a;
    return alpha_ == Alpha::cut_out && value.a == 0 ? glm::vec3(0) : glm::vec3(value);
}

glm::vec3 DataImage::mean(glm::ivec2 from, glm::ivec2 to) const {
    to = glm::max(to, from + 1);
    glm::vec3 sum(0);
    for (int y = from.y; y < to.y; ++y) {
        for (int x = from.x; x < to.x; ++x) sum += map_value({x, y});
    }
    return sum / static_cast<float>((to.x - from.x) * (to.y - from.y));
}

}  // namespace virga
