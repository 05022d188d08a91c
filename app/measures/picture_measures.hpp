// Measures of a real-time picture that, unlike PSNR alone, do not reward blur or hide a pattern.
#pragma once

#include <glm/vec3.hpp>
#include <vector>

#include "render/gl/texture.hpp"
#include "render/io/image/image.hpp"

namespace virga {

/// Rows stay in the texture's order.
Image<glm::vec3> colors_of(const gl::Texture& texture);

/// Of displayed colours, which are sRGB.
Image<float> luminance_of(const Image<glm::vec3>& display);

/// The difference of two Gaussian blurs, over the picture's mean.
std::vector<double> band_of(const Image<float>& image, float fine_deviation, float coarse_deviation);

/// How much of the truth's fine detail a picture has in the right place: sum(P T) / sum(T T), where P and T are their
/// differences of Gaussians from 0.5 to 1.5 pixels, each over its mean. Blur lowers it, and noise does not raise it.
double detail_kept(const Image<float>& picture, const Image<float>& truth);

/// The power at every frequency that a pattern of 4x4 pixels has, over that at the frequencies round them. 1 is none.
double grid_strength(const Image<float>& picture);

/// In levels of 255: the 99.5th percentile of the error in luma, less that error's own blur by 1.2 pixels.
double grain_of(const Image<glm::vec3>& picture, const Image<glm::vec3>& truth);

/// In dB, of colours from 0 to 1, in the columns from `first_column` on.
double psnr_db(const Image<glm::vec3>& picture, const Image<glm::vec3>& truth, int first_column = 0);

}  // namespace virga
