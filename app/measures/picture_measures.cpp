#include "app/measures/picture_measures.hpp"

#include <algorithm>
#include <complex>
#include <glm/geometric.hpp>
#include <glm/gtc/color_space.hpp>
#include <numbers>
#include <numeric>

namespace virga {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
constexpr int pattern_side = 4;
/// In frequency bins from a pattern's own: how far its window spreads it, and the ring that it is compared with.
constexpr int peak_reach = 1;
constexpr int ring_start = 3;
constexpr int ring_end = 6;

int mirrored(int at, int length) {
    return std::clamp(at < 0 ? -1 - at : std::min(at, 2 * length - 1 - at), 0, length - 1);
}

/// Blurs along the rows, and transposes.
Image<float> blurred_and_turned(const Image<float>& image, float deviation) {
    const int reach = static_cast<int>(std::ceil(4 * deviation));
    std::vector<float> weights;
    for (int i = -reach; i <= reach; ++i)
        weights.push_back(std::exp(-0.5F * static_cast<float>(i * i) / (deviation * deviation)));
    const float total = std::accumulate(weights.begin(), weights.end(), 0.0F);

    const glm::ivec2 size = image.size();
    Image<float> result({size.y, size.x});
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) {
            float sum = 0;
            int at = x - reach;
            for (const float weight : weights) sum += weight * image.at(mirrored(at++, size.x), y);
            result.at(y, x) = sum / total;
        }
    }
    return result;
}

Image<float> gaussian_blur(const Image<float>& image, float deviation) {
    return blurred_and_turned(blurred_and_turned(image, deviation), deviation);
}

/// A wave of so many cycles in `length` samples, under a Hann window.
std::vector<std::complex<double>> windowed_wave(int cycles, int length) {
    std::vector<std::complex<double>> wave;
    for (int i = 0; i < length; ++i) {
        const double along = static_cast<double>(i) / length;
        wave.push_back(std::polar(1 - std::cos(full_turn * along), full_turn * cycles * along));
    }
    return wave;
}

/// Each row's part in one frequency of the discrete Fourier transform.
std::vector<std::complex<double>> transform_rows(const Image<float>& image, glm::ivec2 size, int cycles) {
    const std::vector<std::complex<double>> wave = windowed_wave(cycles, size.x);
    std::vector<std::complex<double>> rows;
    rows.reserve(static_cast<std::size_t>(size.y));
    for (int y = 0; y < size.y; ++y)
        rows.push_back(std::inner_product(wave.begin(), wave.end(), &image.at(0, y), std::complex<double>(),
                                          std::plus(),
                                          [](std::complex<double> factor, double value) { return factor * value; }));
    return rows;
}

}  // namespace

Image<glm::vec3> colors_of(const gl::Texture& texture) {
    const glm::ivec2 size(texture.size());
    Image<glm::vec3> colors(size);
    int index = 0;
    for (const glm::vec4 texel : texture.download()) {
        colors.at(index % size.x, index / size.x) = texel;
        ++index;
    }
    return colors;
}

Image<float> luminance_of(const Image<glm::vec3>& display) {
    constexpr glm::vec3 rec709{0.2126F, 0.7152F, 0.0722F};
    Image<float> result(display.size());
    for (int y = 0; y < display.size().y; ++y) {
        for (int x = 0; x < display.size().x; ++x)
            result.at(x, y) = glm::dot(glm::convertSRGBToLinear(display.at(x, y)), rec709);
    }
    return result;
}

std::vector<double> band_of(const Image<float>& image, float fine_deviation, float coarse_deviation) {
    const Image<float> fine = gaussian_blur(image, fine_deviation);
    const Image<float> coarse = gaussian_blur(image, coarse_deviation);
    std::vector<double> band;
    double sum = 0;
    for (int y = 0; y < image.size().y; ++y) {
        for (int x = 0; x < image.size().x; ++x) {
            band.push_back(fine.at(x, y) - coarse.at(x, y));
            sum += image.at(x, y);
        }
    }
    for (double& value : band) value *= static_cast<double>(band.size()) / sum;
    return band;
}

double detail_kept(const Image<float>& picture, const Image<float>& truth) {
    const std::vector<double> own = band_of(picture, 0.5F, 1.5F);
    const std::vector<double> wanted = band_of(truth, 0.5F, 1.5F);
    return std::inner_product(own.begin(), own.end(), wanted.begin(), 0.0) /
           std::inner_product(wanted.begin(), wanted.end(), wanted.begin(), 0.0);
}

double grid_strength(const Image<float>& picture) {
    const glm::ivec2 blocks = picture.size() / pattern_side;
    const glm::ivec2 size = blocks * pattern_side;
    constexpr int bins = 2 * ring_end + 1;
    glm::dvec2 peak(0);  // the sum of powers, and their count
    glm::dvec2 ring(0);
    for (int i = 0; i < pattern_side * bins; ++i) {
        const int aside = i % bins - ring_end;
        const std::vector<std::complex<double>> rows = transform_rows(picture, size, i / bins * blocks.x + aside);
        // The frequencies round 0 are the picture itself.
        for (int j = i < bins ? bins : 0; j < pattern_side * bins; ++j) {
            const int above = j % bins - ring_end;
            const std::vector<std::complex<double>> wave = windowed_wave(j / bins * blocks.y + above, size.y);
            const glm::dvec2 power(
                std::norm(std::inner_product(wave.begin(), wave.end(), rows.begin(), std::complex<double>())), 1);
            const int away = std::max(std::abs(aside), std::abs(above));
            if (away <= peak_reach) peak += power;
            if (away >= ring_start) ring += power;
        }
    }
    return (peak.x / peak.y) / (ring.x / ring.y);
}

double grain_of(const Image<glm::vec3>& picture, const Image<glm::vec3>& truth) {
    constexpr glm::vec3 luma{0.299F, 0.587F, 0.114F};
    const glm::ivec2 size = picture.size();
    Image<float> error(size);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) error.at(x, y) = 255 * glm::dot(picture.at(x, y) - truth.at(x, y), luma);
    }
    const Image<float> smooth = gaussian_blur(error, 1.2F);
    std::vector<float> sizes;
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; x < size.x; ++x) sizes.push_back(std::abs(error.at(x, y) - smooth.at(x, y)));
    }
    const auto percentile = sizes.begin() + std::ssize(sizes) * 995 / 1000;
    std::ranges::nth_element(sizes, percentile);
    return *percentile;
}

double psnr_db(const Image<glm::vec3>& picture, const Image<glm::vec3>& truth, int first_column) {
    const glm::ivec2 size = picture.size();
    double sum = 0;
    for (int y = 0; y < size.y; ++y) {
        for (int x = first_column; x < size.x; ++x) {
            const glm::vec3 error = picture.at(x, y) - truth.at(x, y);
            sum += glm::dot(error, error) / 3;
        }
    }
    return -10 * std::log10(sum / ((size.x - first_column) * size.y));
}

}  // namespace virga
