#include "app/export/still_job.hpp"

#include <fmt/format.h>

#include <glm/common.hpp>
#include <numeric>

#include "app/export/panorama.hpp"
#include "render/base/input_error.hpp"

namespace virga {
namespace {

/// Exposure and glare come from a copy no wider than this.
constexpr int analysed_side = 2048;
constexpr float brightest_analysed = 1e30F;

/// Copies a texture's `part` into an image, where `corner` is the part's bottom left, counted from the image's.
template <class Pixel>
void paste(Image<Pixel>& image, const gl::Texture& texture, const Tile& part, glm::ivec2 corner, float scale = 1,
           float bias = 0) {
    const std::vector<glm::vec4> texels = texture.download();
    for (int y = 0; y < part.size.y; ++y) {
        auto texel = texels.begin() + std::ptrdiff_t{part.origin.y + y} * texture.size().x + part.origin.x;
        for (int x = 0; x < part.size.x; ++x, ++texel) {
            Pixel& pixel = image.at(corner.x + x, image.size().y - 1 - corner.y - y);
            if constexpr (std::is_same_v<Pixel, float>) {
                pixel = texel->r;
            } else {
                pixel = Pixel(*texel * scale + bias);
            }
        }
    }
}

void paste_display(Image<glm::u8vec3>& image, const gl::Texture& display, glm::ivec2 corner) {
    paste(image, display, {{0, 0}, glm::ivec2(display.size())}, corner, 255, 0.5F);
}

/// Uploads a part of an image, averaged down by `factor`.
void upload(gl::Texture& texture, const Image<glm::vec3>& image, const Tile& part, int factor) {
    const glm::ivec2 size = divide_up(part.size, factor);
    Image<glm::vec4> texels(size);
    for (int y = 0; y < size.y * factor; ++y) {
        for (int x = 0; x < size.x * factor; ++x) {
            const glm::ivec2 at = part.origin + glm::min(glm::ivec2(x, y), part.size - 1);
            const glm::vec3 pixel = glm::min(image.at(at.x, image.size().y - 1 - at.y), brightest_analysed);
            texels.at(x / factor, y / factor) += glm::vec4(pixel, 1) / static_cast<float>(factor * factor);
        }
    }
    const std::size_t count = static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y);
    texture.resize(size).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(texels.data(), count)));
}

std::vector<Tile> tiles_of(glm::ivec2 size, int side) {
    std::vector<Tile> tiles;
    for (int y = 0; y < size.y; y += side) {
        for (int x = 0; x < size.x; x += side) tiles.push_back({{x, y}, glm::min(size - glm::ivec2(x, y), side)});
    }
    return tiles;
}

PictureNotes notes_of(Renderer& renderer, const Shot& shot) {
    return {"", shows_light(shot.view) ? std::optional(renderer.output().pre_exposure_cd_m2()) : std::nullopt,
            lighting_of(shot.scene).key.direction, renderer.probe().key_illuminance_lx(shot)};
}

}  // namespace

void check_still(glm::ivec2 size, const StillSettings& settings) {
    if (settings.projection == Projection::cubemap && size.x != cube_faces * size.y) {
        throw InputError(fmt::format(
            "a cubemap is six square faces in a row, so its size must be like 3072x512, not {}x{}", size.x, size.y));
    }
    if (settings.layers && settings.format != PictureFormat::exr) throw InputError("only an EXR can hold layers");
    if (settings.color_space != ColorSpace::rec709 && settings.format != PictureFormat::exr)
        throw InputError("only an EXR can be in ACEScg");
    if (settings.projection != Projection::ground_shadow) {
        if (settings.extent_m > 0) throw InputError("only a ground shadow has an extent");
        return;
    }
    if (settings.extent_m <= 0) throw InputError("a ground shadow needs --extent: the width of its square, in metres");
    if (size.x != size.y)
        throw InputError(
            fmt::format("a ground shadow is square, so its size must be like 1024x1024, not {}x{}", size.x, size.y));
    if (settings.layers || settings.path_traced)
        throw InputError("a ground shadow has no layers, and is not path traced");
}

StillJob::StillJob(Shot shot, const StillSettings& settings, Shutter shutter)
    : shot_(std::move(shot)), shutter_(std::move(shutter)), settings_(settings), face_size_(shot_.size) {
    check_still(shot_.size, settings);
    const bool panorama = is_panorama();
    if (settings.projection == Projection::equirect) margin_ = 2;
    if (panorama) {
        // A quarter of an equirect's width would be coarser than it in the middle of each face.
        const int side = margin_ > 0 ? std::max({shot_.size.x * 3 / 10, shot_.size.y * 3 / 5, 4}) : shot_.size.y;
        face_size_ = glm::ivec2(side + 2 * margin_);
    }

    const int cell = froxel_pixels(shot_.scene);
    const int grid = std::lcm(cell, 4);
    const int border = (2 * cell + grid - 1) / grid * grid;
    const int faces = panorama ? cube_faces : 1;
    for (int face = 0; face < faces; ++face) {
        for (const Tile& kept : tiles_of(face_size_, std::max(settings.tile_size / grid, 1) * grid)) {
            parts_.push_back({face, kept, {kept.origin - border, divide_up(kept.size, grid) * grid + 2 * border}});
        }
    }
    const glm::ivec2 strip(faces * face_size_.x, face_size_.y);
    picture_.linear = Image<glm::vec3>(strip);
    if (!settings.layers) return;
    picture_.clouds = picture_.fog = Image<glm::vec4>(strip);
    picture_.depth = Image<float>(strip);
}

Shot StillJob::shot_of(const Part& part) const {
    Shot shot = shot_;
    if (shutter_) {
        shot = shutter_((samples_done_ + 0.5) / settings_.samples);
        shot.pre_exposure_cd_m2 = shot_.lighting().pre_exposure_cd_m2;
    }
    shot.size = face_size_;
    shot.tile = part.drawn;
    shot.keeps_layers = settings_.layers;
    shot.samples = settings_.samples;
    shot.seed = settings_.seed;
    shot.comparison = settings_.path_traced ? Comparison::reference_only : Comparison::realtime_only;
    if (is_panorama()) {
        shot.streaks.camera.spin = glm::vec3(0);
        shot.scene.camera = face_camera(shot.scene.camera, part.face, face_size_.y - 2 * margin_, margin_);
    }
    return shot;
}

void StillJob::step_shadow(Renderer& renderer, const Part& part) {
    const gl::Texture& shadow =
        renderer.probe().ground_shadow(shot_of(part), part.kept, settings_.extent_m, samples_done_);
    if (++samples_done_ < settings_.samples) return;
    paste(picture_.linear, shadow, {{0, 0}, part.kept.size}, part.kept.origin);
    samples_done_ = 0;
    ++next_;
}

FinishedPicture StillJob::finish_shadow() {
    const glm::vec3 camera = shot_.scene.camera.position;
    picture_.notes = {.sun_direction = lighting_of(shot_.scene).key.direction,
                      .ground = GroundSquare{{camera.x, 0, camera.z}, static_cast<float>(settings_.extent_m)}};
    picture_.display = Image<glm::u8vec3>(shot_.size);
    for (int y = 0; y < shot_.size.y; ++y) {
        for (int x = 0; x < shot_.size.x; ++x) picture_.display.at(x, y) = picture_.linear.at(x, y) * 255.0F + 0.5F;
    }
    return std::move(picture_);
}

void StillJob::step(Renderer& renderer) {
    const Part& part = parts_.at(next_);
    if (is_shadow()) return step_shadow(renderer, part);
    const Shot shot = shot_of(part);
    if (settings_.path_traced && traced_ != 1.0F) {
        traced_ = renderer.reference_mode().advance(shot, settings_.samples, settings_.seed, !traced_);
        return;
    }
    renderer.final_mode().add_sample(shot, samples_done_++);
    if (samples_done_ <
        (settings_.path_traced ? std::min(settings_.samples, samples_beside_reference) : settings_.samples))
        return;
    keep(renderer, part);
    samples_done_ = 0;
    traced_.reset();
    ++next_;
}

double StillJob::progress() const {
    const double of_part =
        settings_.path_traced ? traced_.value_or(0) : static_cast<double>(samples_done_) / settings_.samples;
    double done = 0;
    double total = 0;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        const double area = static_cast<double>(parts_[i].drawn.size.x) * parts_[i].drawn.size.y;
        total += area;
        if (i <= next_) done += area * (i < next_ ? 1 : of_part);
    }
    return done / total;
}

void StillJob::keep(const Renderer& renderer, const Part& part) {
    const Tile within{part.kept.origin - part.drawn.origin, part.kept.size};
    const glm::ivec2 corner = part.kept.origin + glm::ivec2(part.face * face_size_.x, 0);
    paste(picture_.linear, renderer.output().linear(), within, corner);
    if (!settings_.layers) return;
    paste(picture_.clouds, renderer.output().layer(0), within, corner);
    paste(picture_.fog, renderer.output().layer(1), within, corner);
    paste(picture_.depth, renderer.output().layer(2), within, corner);
}

FinishedPicture StillJob::finish(Renderer& renderer) {
    if (is_shadow()) return finish_shadow();
    picture_.notes = notes_of(renderer, shot_);
    if (settings_.projection == Projection::equirect) {
        constexpr int taps = 3;
        picture_.linear = to_equirect(picture_.linear, margin_, shot_.size, taps);
        picture_.clouds = to_equirect(picture_.clouds, margin_, shot_.size, taps);
        picture_.fog = to_equirect(picture_.fog, margin_, shot_.size, taps);
        picture_.depth = to_equirect(picture_.depth, margin_, shot_.size, 1);
    }
    if (!is_linear(settings_.format) || settings_.keeps_display) develop(renderer);
    return std::move(picture_);
}

void StillJob::show(Renderer& renderer) const {
    gl::Texture linear({"picture to develop", GL_RGBA32F});
    upload(linear, picture_.linear, {{0, 0}, shot_.size}, 1);
    renderer.final_mode().analyse(shot_, linear);
    renderer.final_mode().develop_part(shot_, linear, {0, 0});
}

void StillJob::develop(Renderer& renderer) {
    Shot shot = shot_;
    shot.comparison = Comparison::realtime_only;
    if (settings_.projection != Projection::perspective) shot.scene.post.keep_to_each_pixel();
    gl::Texture linear({"picture to develop", GL_RGBA32F});
    upload(linear, picture_.linear, {{0, 0}, shot.size},
           (std::max(shot.size.x, shot.size.y) + analysed_side - 1) / analysed_side);
    renderer.final_mode().analyse(shot, linear);
    picture_.display = Image<glm::u8vec3>(shot.size);
    for (const Tile& tile : tiles_of(shot.size, settings_.tile_size)) {
        upload(linear, picture_.linear, tile, 1);
        renderer.final_mode().develop_part(shot, linear, tile.origin);
        paste_display(picture_.display, renderer.output().display(), tile.origin);
    }
}

Image<glm::u8vec3> image_of(const gl::Texture& display) {
    Image<glm::u8vec3> image(glm::ivec2(display.size()));
    paste_display(image, display, {0, 0});
    return image;
}

FinishedPicture capture_frame(Renderer& renderer, const Shot& shot, const StillSettings& settings) {
    FinishedPicture picture;
    picture.notes = notes_of(renderer, shot);
    if (is_linear(settings.format)) {
        picture.linear = Image<glm::vec3>(glm::ivec2(renderer.output().linear().size()));
        paste(picture.linear, renderer.output().linear(), {{0, 0}, picture.linear.size()}, {0, 0});
    }
    if (!is_linear(settings.format) || settings.keeps_display) picture.display = image_of(renderer.output().display());
    return picture;
}

}  // namespace virga
