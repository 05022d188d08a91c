#include "tests/support/doubling.hpp"

#include <cmath>
#include <numbers>

namespace virga::test {
namespace {

using std::numbers::pi;

constexpr unsigned gauss_nodes = 32;
constexpr int azimuth_modes = 32;
constexpr int doublings = 26;

/// A cosine to the normal. The directions that are only looked at, or lit from, have no weight in the integrals.
struct Direction {
    double mu;
    double weight = 0;
};
using Directions = std::vector<Direction>;

/// One azimuthal mode of a reflection or transmission function, as [outgoing][incoming].
using Matrix = std::vector<std::vector<double>>;

Matrix matrix_of(const Directions& directions, const auto& element) {
    Matrix result(directions.size(), std::vector<double>(directions.size()));
    for (std::size_t i = 0; i < result.size(); ++i) {
        for (std::size_t j = 0; j < result.size(); ++j) result[i][j] = element(i, j);
    }
    return result;
}

/// Gauss-Legendre quadrature of 2 mu d(mu) from 0 to 1.
Directions gauss_directions() {
    Directions directions;
    for (unsigned i = 0; i < gauss_nodes; ++i) {
        double x = std::cos(pi * (i + 0.75) / (gauss_nodes + 0.5));
        double slope = 0;
        for (int step = 0; step < 8; ++step) {
            slope = gauss_nodes * (std::legendre(gauss_nodes - 1, x) - x * std::legendre(gauss_nodes, x)) / (1 - x * x);
            x -= std::legendre(gauss_nodes, x) / slope;
        }
        directions.push_back({(1 + x) / 2, 1 / ((1 - x) * slope * slope)});
    }
    return directions;
}

/// A mode of the Henyey-Greenstein function, whose mean over the sphere is 1.
double phase_mode(double g, int mode, double mu_out, double mu_in) {
    constexpr int steps = 96;
    const double sines = std::sqrt((1 - mu_out * mu_out) * (1 - mu_in * mu_in));
    double sum = 0;
    for (int i = 0; i < steps; ++i) {
        const double azimuth = pi * (i + 0.5) / steps;
        const double distance2 = 1 + g * g - 2 * g * (mu_out * mu_in + sines * std::cos(azimuth));
        sum += std::cos(mode * azimuth) / (distance2 * std::sqrt(distance2));
    }
    return (1 - g * g) * sum / steps;
}

/// Light that meets `first`, then `second`.
Matrix chain(const Directions& directions, const Matrix& second, const Matrix& first) {
    return matrix_of(directions, [&](std::size_t i, std::size_t j) {
        double sum = 0;
        for (std::size_t k = 0; k < gauss_nodes; ++k) sum += second[i][k] * directions[k].weight * first[k][j];
        return sum;
    });
}

/// The sum over one or more round trips, by Gauss-Jordan elimination. The system is diagonally dominant.
Matrix repeated(const Directions& directions, Matrix trip) {
    Matrix system = matrix_of(
        directions, [&](std::size_t i, std::size_t j) { return (i == j ? 1 : 0) - trip[i][j] * directions[j].weight; });
    for (std::size_t pivot = 0; pivot < gauss_nodes; ++pivot) {
        for (std::size_t i = 0; i < trip.size(); ++i) {
            const double factor = (system[i][pivot] - (i == pivot ? 1 : 0)) / system[pivot][pivot];
            for (std::size_t j = 0; j < trip.size(); ++j) {
                system[i][j] -= factor * system[pivot][j];
                trip[i][j] -= factor * trip[pivot][j];
            }
        }
    }
    return trip;
}

struct Layer {
    double optical_depth;
    Matrix reflection;
    Matrix transmission;
};

/// So thin that light scatters once at most.
Layer thin_layer(const Directions& directions, double g, int mode, double optical_depth) {
    const auto scattered = [&](double side) {
        return matrix_of(directions, [&](std::size_t i, std::size_t j) {
            return optical_depth * phase_mode(g, mode, side * directions[i].mu, directions[j].mu) /
                   (4 * directions[i].mu * directions[j].mu);
        });
    };
    Layer layer{optical_depth, scattered(-1), scattered(1)};
    // What the quadrature misses of the forward peak would act as absorption.
    for (std::size_t j = 0; mode == 0 && j < gauss_nodes; ++j) {
        double missing = -std::expm1(-optical_depth / directions[j].mu);
        for (std::size_t i = 0; i < gauss_nodes; ++i)
            missing -= directions[i].weight * (layer.reflection[i][j] + layer.transmission[i][j]);
        layer.transmission[j][j] += missing / directions[j].weight;
    }
    return layer;
}

Layer doubled(const Directions& directions, const Layer& half) {
    std::vector<double> beam;
    for (const Direction& direction : directions) beam.push_back(std::exp(-half.optical_depth / direction.mu));
    // What `light` makes of the beam that has crossed the upper half, and of the diffuse light with it.
    const auto after_beam = [&](const Matrix& light, const Matrix& diffuse) {
        const Matrix scattered = chain(directions, light, diffuse);
        return matrix_of(directions,
                         [&](std::size_t i, std::size_t j) { return light[i][j] * beam[j] + scattered[i][j]; });
    };
    const Matrix echoes =
        after_beam(repeated(directions, chain(directions, half.reflection, half.reflection)), half.transmission);
    const Matrix down =
        matrix_of(directions, [&](std::size_t i, std::size_t j) { return half.transmission[i][j] + echoes[i][j]; });
    const Matrix up = after_beam(half.reflection, down);
    const Matrix out_of_top = chain(directions, half.transmission, up);
    const Matrix out_of_base = after_beam(half.transmission, down);
    return {
        2 * half.optical_depth,
        matrix_of(directions,
                  [&](std::size_t i, std::size_t j) {
                      return half.reflection[i][j] + beam[i] * up[i][j] + out_of_top[i][j];
                  }),
        matrix_of(directions, [&](std::size_t i, std::size_t j) { return beam[i] * down[i][j] + out_of_base[i][j]; })};
}

}  // namespace

std::vector<SlabCase> solve_slab(float g, float optical_depth, const std::vector<float>& mu0s) {
    constexpr std::size_t vertical = gauss_nodes;
    constexpr std::size_t slanted = gauss_nodes + 1;
    Directions directions = gauss_directions();
    directions.insert(directions.end(), {{1}, {0.5}});
    std::vector<SlabCase> cases;
    for (const float mu0 : mu0s) {
        directions.push_back({mu0});
        cases.push_back({g, optical_depth, mu0, {}});
    }
    // At right angles to the sun the odd modes vanish, and the even ones alternate in sign.
    for (int mode = 0; mode < azimuth_modes; mode += 2) {
        Layer layer = thin_layer(directions, g, mode, std::ldexp(optical_depth, -doublings));
        for (int i = 0; i < doublings; ++i) layer = doubled(directions, layer);
        const double weight = mode == 0 ? 1 : 2 * std::cos(mode * pi / 2);
        for (std::size_t i = 0; i < cases.size(); ++i) {
            const std::size_t sun = slanted + 1 + i;
            const std::array views{layer.reflection[vertical][sun], layer.reflection[slanted][sun],
                                   layer.transmission[vertical][sun], layer.transmission[slanted][sun]};
            for (std::size_t view = 0; view < views.size(); ++view)
                cases[i].radiance.at(view) += static_cast<float>(weight * views.at(view));
        }
    }
    return cases;
}

}  // namespace virga::test
