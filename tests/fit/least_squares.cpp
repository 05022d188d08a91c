#include "tests/fit/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace virga::test {
namespace {

using Vector = std::vector<double>;

double dot(const Vector& a, const Vector& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Changes are measured in these, so that large and small unknowns are damped alike.
double scale_of(double unknown) {
    return std::abs(unknown) + 0.05;
}

struct NormalEquations {
    Vector at;
    std::vector<Vector> matrix;
    Vector gradient;
    double squares = 0;
};

NormalEquations linearise(const Vector& at, std::size_t cases, const Residuals& residuals, bool with_slopes) {
    constexpr double nudge = 0.05;
    const std::size_t count = with_slopes ? at.size() : 0;
    NormalEquations equations{at, std::vector(count, Vector(count)), Vector(count)};
    for (std::size_t which = 0; which < cases; ++which) {
        const Vector base = residuals(which, at);
        equations.squares += dot(base, base);
        std::vector<Vector> slopes;
        for (std::size_t i = 0; i < count; ++i) {
            Vector nudged = at;
            nudged[i] += nudge * scale_of(at[i]);
            Vector& slope = slopes.emplace_back(residuals(which, nudged));
            std::ranges::transform(slope, base, slope.begin(), [](double a, double b) { return (a - b) / nudge; });
        }
        for (std::size_t i = 0; i < count; ++i) {
            equations.gradient[i] += dot(slopes[i], base);
            for (std::size_t j = 0; j < count; ++j) equations.matrix[i][j] += dot(slopes[i], slopes[j]);
        }
    }
    return equations;
}

/// By Gauss-Seidel, which lets each change be bounded: no unknown goes below zero, or moves by more than its scale.
Vector improved(const NormalEquations& equations, double damping) {
    Vector change(equations.at.size());
    for (int sweep = 0; sweep < 2000; ++sweep) {
        for (std::size_t i = 0; i < change.size(); ++i) {
            const double excess = equations.gradient[i] + dot(equations.matrix[i], change) + damping * change[i];
            change[i] = std::clamp(change[i] - excess / (equations.matrix[i][i] + damping),
                                   -0.7 * equations.at[i] / scale_of(equations.at[i]), 1.0);
        }
    }
    Vector result = equations.at;
    for (std::size_t i = 0; i < change.size(); ++i) result[i] += change[i] * scale_of(result[i]);
    return result;
}

}  // namespace

void least_squares(std::vector<double> unknowns, std::size_t cases, const Residuals& residuals, int rounds,
                   const std::function<void(std::span<const double>, double)>& on_better) {
    NormalEquations best = linearise(unknowns, cases, residuals, true);
    const auto report = [&] { on_better(best.at, std::sqrt(best.squares / static_cast<double>(cases))); };
    report();
    double damping = 0.02;
    for (int round = 1; round <= rounds; ++round) {
        unknowns = improved(best, damping * best.squares);
        NormalEquations trial = linearise(unknowns, cases, residuals, round < rounds);
        const bool is_better = trial.squares < best.squares;
        damping *= is_better ? 0.5 : 6;
        if (!is_better) continue;
        best = std::move(trial);
        report();
    }
}

}  // namespace virga::test
