#pragma once

#include <functional>
#include <span>
#include <vector>

namespace virga::test {

/// The residuals of one case for some values of the unknowns.
using Residuals = std::function<std::vector<double>(std::size_t which, std::span<const double> unknowns)>;

/// Levenberg and Marquardt's method, with finite differences. It finishes with one case before the next, since changing
/// cases is the slow part. Calls `on_better` with each improvement and its root mean square over the cases.
void least_squares(std::vector<double> unknowns, std::size_t cases, const Residuals& residuals, int rounds,
                   const std::function<void(std::span<const double>, double)>& on_better);

}  // namespace virga::test
