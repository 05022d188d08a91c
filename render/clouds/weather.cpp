#include "render/clouds/weather.hpp"

namespace virga {
namespace {

constexpr glm::ivec2 weather_texels{512};
constexpr glm::ivec2 footprint_size{1024};
constexpr int longest_jump = 32;  // FARTHEST_OUTLINE is the sum of the jumps

void measure_depth(gl::PassRunner& runner, const gl::Inputs& maps, gl::Texture& depth) {
    const std::string name = "clouds.distance_transform";
    gl::TexturePair offsets({"offset to outline", GL_RG16F});
    offsets.flip(footprint_size);
    runner.run({.name = name,
                .shader = "clouds/weather/outline.frag",
                .reads = {&maps},
                .writes = {{"to_outline", &offsets.current()}}});
    for (int jump = longest_jump; jump >= 1; jump /= 2) {
        offsets.flip(footprint_size);
        runner.run({.name = name,
                    .shader = "clouds/weather/flood.frag",
                    .values = {{"known", &offsets.previous()}, {"jump", jump}},
                    .writes = {{"to_outline", &offsets.current()}}});
    }
    runner.run({.name = name,
                .shader = "clouds/weather/depth.frag",
                .reads = {&maps},
                .values = {{"known", &offsets.current()}},
                .writes = {{"depth", &depth}}});
}

}  // namespace

const gl::Texture& Weather::update(gl::PassRunner& runner, const CloudLayer& layer, const LayerForm& form) {
    const std::shared_ptr<const WeatherImage>& image = layer.weather_image;
    if (image && image != uploaded_) {
        image_.resize(image->size).upload(GL_RGB, GL_FLOAT, std::as_bytes(std::span(image->texels)));
        uploaded_ = image;
    }
    gl::Inputs maps{{{"image", &image_},
                     {"image_is_grey", image && image->coverage_only},
                     {"weather", &map_.resize(weather_texels)}},
                    {{"WEATHER_IMAGE", image != nullptr}, {"ANVILS", form.features & LayerForm::anvils}}};
    const std::vector<const gl::Inputs*> reads{&form.inputs, &maps};
    runner.run({.name = "clouds.weather",
                .shader = "clouds/weather/map.frag",
                .reads = reads,
                .writes = {{"weather", &map_}}});

    // The runner cannot tell that the rest is up to date, because its intermediate textures are not kept.
    const glm::vec2 downwind =
        layer.type == CloudType::cumulonimbus ? std::get<glm::vec2>(form.inputs.values.at("downwind")) : glm::vec2(0);
    const gl::Signature wanted =
        gl::Signature{}.add(map_.contents(), layer.type, layer.thickness, downwind, runner.shaders().revision());
    if (std::exchange(built_for_, wanted) == wanted) return footprint_;

    gl::Texture pattern({"cloud pattern", GL_RGBA16, gl::Wrap::repeat});
    gl::Texture depth({"cloud footprint depth", GL_R16F, gl::Wrap::repeat, true});
    maps.values["pattern"] = &pattern.resize(footprint_size);
    maps.values["depth"] = &depth.resize(footprint_size);
    runner.run({.name = "clouds.pattern",
                .shader = "clouds/weather/pattern.frag",
                .reads = reads,
                .writes = {{"pattern", &pattern}}});
    measure_depth(runner, maps, depth);
    runner.run({.name = "clouds.footprint",
                .shader = "clouds/weather/footprint.frag",
                .reads = reads,
                .writes = {{"footprint", &footprint_.resize(footprint_size)}}});
    return footprint_;
}

}  // namespace virga
