#include "render/clouds/weather.hpp"

#include <algorithm>

namespace virga {
namespace {

constexpr glm::ivec2 weather_texels{512};
constexpr glm::ivec2 footprint_size{864};
constexpr glm::ivec2 anvil_size{192};
/// In this share of a lifetime an outline moves a few metres, which is as stale as a row may get.
constexpr double lives_per_refresh = 0.002;
constexpr int fewest_rows = 16;

}  // namespace

void Weather::update(gl::PassRunner& runner, const Frame& frame, const LayerForm& form) {
    const std::shared_ptr<const WeatherImage>& image = frame.scene.clouds.layers.at(form.index).weather_image;
    if (image && image != uploaded_) {
        image_.resize(image->size).upload(GL_RGB, GL_FLOAT, std::as_bytes(std::span(image->texels)));
        uploaded_ = image;
    }
    const bool has_anvils = (form.features & LayerForm::anvils) != 0;
    const gl::Inputs maps{{{"image", &image_},
                           {"image_is_grey", image && image->coverage_only},
                           {"weather", &map_.resize(weather_texels)},
                           {"pattern", &pattern_.resize(footprint_size)},
                           {"character", &character_.resize(weather_texels / 2)},
                           {"anvils", &anvils_.resize(has_anvils ? anvil_size : glm::ivec2(1))}},
                          {{"WEATHER_IMAGE", image != nullptr}, {"ANVILS", has_anvils}}};
    const auto draw = [&](const std::string& name, const std::string& file, gl::Texture& target,
                          std::optional<glm::ivec2> rows = {}) {
        runner.run({.name = "clouds." + name,
                    .shader = "clouds/weather/" + file + ".frag",
                    .reads = {&form.inputs, &maps},
                    .writes = {{"result", &target}},
                    .rows = rows});
    };
    draw("weather", "map", map_);
    draw("pattern", "pattern", pattern_);
    draw("pattern", "character", character_);

    gl::Bindings parameters = form.inputs.values;
    std::erase_if(parameters, [](const auto& value) { return !value.first.starts_with("layer."); });
    if (const gl::Signature layer = gl::signature_of(parameters); std::exchange(edited_to_, layer) != layer)
        edited_rows_ = footprint_size.y;
    const std::optional<glm::ivec2> rows = stale_rows(frame, form.index);
    if (rows && rows->x == rows->y) return;
    if (has_anvils && (!rows || rows->x == 0)) draw("footprint", "anvils", anvils_);
    draw("footprint", "footprint", footprint_.resize(footprint_size), rows);
}

std::optional<glm::ivec2> Weather::stale_rows(const Frame& frame, std::size_t layer) {
    // Outlines that lag show more than light that does.
    constexpr double haste = 2;
    const double share = std::max(frame.lived(layer) / lives_per_refresh,
                                  edited_rows_ > 0 || frame.refresh_share == 1 ? haste * frame.refresh_share : 0);
    // With nothing living or edited, the runner finds the whole map up to date.
    if (share == 0 || share >= 1) {
        next_row_ = edited_rows_ = 0;
        return std::nullopt;
    }
    const int count = std::max(static_cast<int>(footprint_size.y * share), fewest_rows);
    const glm::ivec2 rows(next_row_, std::min(next_row_ + count, footprint_size.y));
    edited_rows_ = std::max(edited_rows_ - (rows.y - rows.x), 0);
    next_row_ = rows.y % footprint_size.y;
    return rows;
}

}  // namespace virga
