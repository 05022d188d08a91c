// `virga passes`: what each pass of a frame draws, as pictures.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "app/commands/headless_renderer.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/png.hpp"

namespace virga {
namespace {

/// Enough to fill the history.
constexpr int frames_before_passes = 32;

/// A texture's colours, scaled so that all but the brightest few fit, and with a display's gamma. A 3D texture shows
/// its middle slice, and a texture of one channel is grey.
Image<glm::u8vec3> picture_of(const gl::Texture& texture) {
    constexpr double unclipped_share = 0.98;
    // Distances hold 1e8 where there is nothing.
    constexpr float endless = 1e7F;
    const glm::ivec3 size = texture.size();
    const std::vector<glm::vec4> all = texture.download();
    const std::span texels(all.begin() + std::ptrdiff_t{size.z / 2} * size.x * size.y,
                           all.size() / static_cast<unsigned>(size.z));

    const bool is_grey = std::ranges::all_of(texels, [](glm::vec4 texel) { return texel.g == 0 && texel.b == 0; });
    std::vector<float> levels{0};
    for (const glm::vec4 texel : texels) {
        if (const float level = std::max({texel.r, texel.g, texel.b}); level < endless) levels.push_back(level);
    }
    std::ranges::sort(levels);
    const float white =
        std::max(levels.at(static_cast<std::size_t>(unclipped_share * static_cast<double>(levels.size()))), 1e-20F);
    const bool is_displayed = texture.spec().format == GL_RGB10_A2 || texture.spec().label.starts_with("display");

    Image<glm::u8vec3> image{glm::ivec2(size)};
    auto texel = texels.begin();
    for (int y = size.y - 1; y >= 0; --y) {
        for (int x = 0; x < size.x; ++x, ++texel) {
            const glm::vec3 color = is_grey ? glm::vec3(texel->r) : glm::vec3(*texel);
            const glm::vec3 shown =
                is_displayed ? color : glm::pow(glm::clamp(color / white, 0.0F, 1.0F), glm::vec3(1 / 2.2F));
            image.at(x, y) = shown * 255.0F + 0.5F;
        }
    }
    return image;
}

}  // namespace

void run_passes(const DrawOptions& draw, const std::filesystem::path& folder) {
    constexpr float frame_s = 1.0F / 60;
    OpenScene open(draw.scene);
    open.check();
    const Scene& scene = open.scene;
    const DriftTable drifts(scene);
    if (std::error_code error; !std::filesystem::create_directories(folder, error) && error)
        throw InputError(fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
    HeadlessRenderer headless(draw);
    // A texture that came from the disk would have no pass.
    headless.renderer.runner().set_cache({});

    // By the shader and the target. A cached pass keeps its picture from the frame in which it last ran.
    std::vector<std::string> order;
    std::map<std::string, Image<glm::u8vec3>> pictures;
    const auto keep = [&](const gl::Pass& pass) {
        if (pass.writes.empty() || pass.writes.front().texture->spec().is_integer()) return;
        std::string name = pass.shader.substr(0, pass.shader.rfind('.'));
        std::ranges::replace(name, '/', '-');
        if (!pictures.contains(name)) order.push_back(name);
        pictures[name] = picture_of(*pass.writes.front().texture);
    };

    for (int frame = -frames_before_passes; frame <= 0; ++frame) {
        const bool is_watched = frame == -frames_before_passes || frame == 0;
        headless.renderer.runner().set_observer(is_watched ? keep : std::function<void(const gl::Pass&)>());
        Shot shot = Shot::of(scene, drifts, draw.time.value_or(scene.time) + frame * double{frame_s},
                             draw.size.value_or(DrawOptions::default_size));

        headless.renderer.realtime_mode().draw(open.whole(std::move(shot)), frame_s);
        headless.finish();
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
        const std::filesystem::path path = folder / utf8_path(fmt::format("{:02}-{}.png", i + 1, order[i]));
        write_file(path, encode_png(pictures.at(order[i])));
        fmt::print("{}\n", path.string());
    }
}

}  // namespace virga
