// Panoramas, as six perspective views.
#pragma once

#include <array>

#include "render/io/image/image.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// East, west, up, down, north, south: a cube map's +X, -X, +Y, -Y, +Z, -Z, with Z north.
inline constexpr int cube_faces = 6;

/// A face of `side` pixels with `margin` more all round, for filtering.
Camera face_camera(const Camera& camera, int face, int side, int margin);

/// A place among faces that lie side by side: pixels from the strip's top left, with centres at halves.
glm::vec2 strip_position(glm::vec3 direction, int side, int margin);

/// North at the centre, east to its right, the zenith at the top.
glm::vec3 equirect_direction(glm::vec2 uv);

/// Averages `taps` squared bilinear samples of the strip into each pixel. With one tap it takes the nearest pixel.
template <class Pixel>
Image<Pixel> to_equirect(const Image<Pixel>& strip, int margin, glm::ivec2 size, int taps) {
    if (strip.empty()) return {};
    const auto sample = [&](glm::vec2 uv) -> Pixel {
        const glm::vec2 at = strip_position(equirect_direction(uv), strip.size().y - 2 * margin, margin);
        if (taps == 1) return strip.at(static_cast<int>(at.x), static_cast<int>(at.y));
        const glm::ivec2 p(at - 0.5F);
        const glm::vec2 f = at - 0.5F - glm::vec2(p);
        return (strip.at(p.x, p.y) * (1 - f.x) + strip.at(p.x + 1, p.y) * f.x) * (1 - f.y) +
               (strip.at(p.x, p.y + 1) * (1 - f.x) + strip.at(p.x + 1, p.y + 1) * f.x) * f.y;
    };
    Image<Pixel> result(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            for (int tap = 0; tap < taps * taps; ++tap) {
                const glm::vec2 within =
                    (glm::vec2(glm::ivec2(tap % taps, tap / taps)) + 0.5F) / static_cast<float>(taps);
                result.at(x, y) +=
                    sample((glm::vec2(x, y) + within) / glm::vec2(size)) / static_cast<float>(taps * taps);
            }
        }
    }
    return result;
}

}  // namespace virga
