#include "app/export/light_scale.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <queue>

#include "render/scene/animation.hpp"
#include "render/scene/celestial.hpp"
#include "render/shot.hpp"

namespace virga {
namespace {

constexpr std::array<glm::ivec2, 4> four_sides{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// Moves the light that pixels cannot hold to the nearest pixels that can.
template <class Pixel>
class Overflow {
public:
    explicit Overflow(Image<Pixel>& image) : image_(&image), is_taken_(image.size()) {}

    void spread_all() {
        for (int y = 0; y < image_->size().y; ++y) {
            for (int x = 0; x < image_->size().x; ++x) {
                if (peak_at({x, y}) > largest_half) spread_from({x, y});
            }
        }
    }

private:
    [[nodiscard]] float peak_at(glm::ivec2 at) const {
        const Pixel& pixel = image_->at(at.x, at.y);
        return std::max({pixel.r, pixel.g, pixel.b});
    }

    bool take(glm::ivec2 at) {
        return at == glm::clamp(at, glm::ivec2(0), image_->size() - 1) &&
               std::exchange(is_taken_.at(at.x, at.y), 1) == 0;
    }

    void set(glm::ivec2 at, glm::dvec3 color) {
        for (int channel = 0; channel < 3; ++channel)
            image_->at(at.x, at.y)[channel] = std::min(static_cast<float>(color[channel]), largest_half);
    }

    void spread_from(glm::ivec2 start) {
        // First all that touch and overflow are cut down, keeping their hues.
        std::vector<glm::ivec2> cut{start};
        std::vector<glm::ivec2> shore;
        take(start);
        glm::dvec3 excess(0);
        glm::dvec2 centre(0);
        for (std::size_t i = 0; i < cut.size(); ++i) {
            const glm::ivec2 at = cut[i];
            const glm::dvec3 color(image_->at(at.x, at.y));
            const double kept = largest_half / peak_at(at);
            set(at, color * kept);
            excess += color * (1 - kept);
            centre += (glm::dvec2(at) - centre) / static_cast<double>(i + 1);
            for (const glm::ivec2 side : four_sides) {
                if (take(at + side)) (peak_at(at + side) > largest_half ? cut : shore).push_back(at + side);
            }
        }
        const auto is_farther = [centre](glm::ivec2 a, glm::ivec2 b) {
            return glm::distance(glm::dvec2(a), centre) > glm::distance(glm::dvec2(b), centre);
        };
        std::priority_queue nearest(is_farther, std::move(shore));
        for (double share = 0; !nearest.empty();) {
            const glm::ivec2 at = nearest.top();
            nearest.pop();
            if (share == 1) {
                is_taken_.at(at.x, at.y) = 0;
                continue;
            }
            // It may itself overflow, and then adds to what is left.
            const glm::dvec3 all = glm::dvec3(image_->at(at.x, at.y)) + excess;
            share = std::min(largest_half / std::max({all.r, all.g, all.b}), 1.0);
            set(at, all * share);
            excess = all * (1 - share);
            for (const glm::ivec2 side : four_sides) {
                if (take(at + side)) nearest.push(at + side);
            }
        }
    }

    Image<Pixel>* image_;
    Image<std::uint8_t> is_taken_;
};

template <class Pixel>
void scale_light(Image<Pixel>& image, float factor) {
    for (int y = 0; y < image.size().y; ++y) {
        for (int x = 0; x < image.size().x; ++x) {
            for (int channel = 0; channel < 3; ++channel) image.at(x, y)[channel] *= factor;
        }
    }
    Overflow(image).spread_all();
}

}  // namespace

float sequence_white_cd_m2(const Scene& scene, const Assets& assets) {
    constexpr int moments = 256;
    Scene lights = scene;
    std::erase_if(lights.tracks, [](const Track& track) {
        return track.key.starts_with("camera") || track.key.starts_with("clouds");
    });
    std::vector<double> times{0};
    for (int i = 1; i <= moments && !lights.tracks.empty(); ++i)
        times.push_back(animation_end(lights, assets) * i / moments);
    for (const Track& track : lights.tracks) {
        // A flash may lie between those, so each number's highest key is tried too.
        const auto height = [](const Track::Key& key) {
            return std::holds_alternative<float>(key.value) ? std::get<float>(key.value) : 0;
        };
        times.push_back(std::ranges::max(track.keys, {}, height).time);
    }
    float white = 0;
    for (const double time : times) {
        Shot shot{scene_at(lights, time), {.time = time}};
        shot.attach(assets);
        white = std::max(white, shot.lighting().pre_exposure_cd_m2);
    }
    return white;
}

void set_white(FinishedPicture& picture, float white_cd_m2) {
    if (!picture.notes.white_cd_m2) return;
    const float factor = std::exchange(*picture.notes.white_cd_m2, white_cd_m2) / white_cd_m2;
    scale_light(picture.linear, factor);
    scale_light(picture.clouds, factor);
    scale_light(picture.fog, factor);
}

}  // namespace virga
