#include "render/clouds/optics/scatterers.hpp"

#include <algorithm>
#include <complex>
#include <functional>
#include <glm/common.hpp>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <numeric>
#include <utility>

namespace virga {
namespace {

constexpr double pi = std::numbers::pi;
constexpr double step_angle = pi / (angle_steps - 1);
using Curve = std::vector<double>;

// Cauchy's form, through the measured indices in the visible.
double water_index(double nm) {
    return 1.3244 + 3100 / (nm * nm);
}

/// Crystals are small enough to diffract, and their faces are not quite true.
constexpr double ice_blur_degrees = 0.48;

double ice_index(double nm) {
    return 1.3010 + 2990 / (nm * nm);
}

/// The CIE's 1931 observer, in the single-lobe fit of Wyman, Sloan and Shirley (2013), as Rec.709.
glm::dvec3 color_of(double nm) {
    const auto bell = [](double x) { return std::exp(-x * x / 2); };
    const glm::dvec3 xyz(1.065 * bell((nm - 595.8) / 33.33) + 0.366 * bell((nm - 446.8) / 19.44),
                         1.014 * bell(std::log(nm / 556.3) / 0.075), 1.839 * bell(std::log(nm / 449.8) / 0.051));
    return xyz * glm::dmat3({3.2406, -1.5372, -0.4986}, {-0.9689, 1.8758, 0.0415}, {0.0557, -0.2040, 1.0570});
}

/// Sums a curve over white light, and blurs it by the sun's disc and by the particles' flaws.
AngleTable in_white_light(const std::function<Curve(double nm)>& curve_at, double blur_degrees) {
    constexpr int wavelengths = 20;
    std::vector<glm::dvec3> sums(angle_steps, glm::dvec3(0));
    glm::dvec3 white(0);
    for (int i = 0; i < wavelengths; ++i) {
        const double nm = std::lerp(400.0, 700.0, (i + 0.5) / wavelengths);
        const Curve curve = curve_at(nm);
        for (std::size_t step = 0; step < sums.size(); ++step) sums[step] += color_of(nm) * curve[step];
        white += color_of(nm);
    }
    const double deviation = glm::radians(blur_degrees) / step_angle;
    const int reach = static_cast<int>(3 * deviation) + 1;
    AngleTable table;
    for (int step = 0; step < angle_steps; ++step) {
        glm::dvec4 sum(0);
        for (int other = std::max(step - reach, 0); other <= std::min(step + reach, angle_steps - 1); ++other)
            sum += glm::dvec4(sums[static_cast<std::size_t>(other)], 1) *
                   std::exp(-std::pow((other - step) / deviation, 2) / 2);
        table.emplace_back(glm::max(glm::dvec3(sum) / sum.w / white, 0.0));
    }
    return table;
}

void deposit(Curve& curve, double turn, double energy) {
    const double place = std::min(std::acos(std::cos(turn)) / step_angle, angle_steps - 1.001);
    curve[static_cast<std::size_t>(place)] += energy * (1 - glm::fract(place));
    curve[static_cast<std::size_t>(place) + 1] += energy * glm::fract(place);
}

Curve per_steradian(Curve energies, double total) {
    for (std::size_t step = 0; step < energies.size(); ++step) {
        const double from = std::max(angle_at(step) - step_angle / 2, 0.0);
        energies[step] /= total * 2 * pi * (std::cos(from) - std::cos(std::min(angle_at(step) + step_angle / 2, pi)));
    }
    return energies;
}

/// Fresnel's, for the two polarisations.
glm::dvec2 reflectances(double outside, double inside) {
    const glm::dvec2 amplitudes(std::sin(outside - inside) / std::sin(outside + inside),
                                std::tan(outside - inside) / std::tan(outside + inside));
    return amplitudes * amplitudes;
}

/// Rays through a sphere, as Descartes traced them. The bows are where the turn stops changing with the ray's place.
Curve raindrop_curve(double nm) {
    constexpr int rays = 6000;
    constexpr int most_chords = 3;
    Curve energies(angle_steps);
    for (int ray = 0; ray < rays; ++ray) {
        const double off_centre = (ray + 0.5) / rays;
        const double outside = std::asin(off_centre);
        const double inside = std::asin(off_centre / water_index(nm));
        const glm::dvec2 reflected = reflectances(outside, inside);
        const auto send = [&](double turn, glm::dvec2 shares) {
            deposit(energies, turn, off_centre / rays * (shares.x + shares.y));
        };
        send(pi - 2 * outside, reflected);
        glm::dvec2 leaving = (1.0 - reflected) * (1.0 - reflected);
        for (int chords = 1; chords <= most_chords; ++chords, leaving *= reflected)
            send(2 * (outside - inside) + (chords - 1) * (pi - 2 * inside), leaving);
    }
    // Diffraction scatters as much again.
    return per_steradian(std::move(energies), 2);
}

/// Calls `on_ray` with the turn about a hexagonal prism's axis, and the energy, of each ray that enters one side and
/// leaves by the next but one. A ray that is `skew` to the prism's cross-section sees a higher index (Bravais 1847).
void cross_prism(double nm, double skew, const std::function<void(double, double)>& on_ray) {
    constexpr int rays = 500;
    constexpr double wedge = pi / 3;
    const double index = std::sqrt(std::pow(ice_index(nm), 2) - std::pow(std::sin(skew), 2)) / std::cos(skew);
    for (int ray = 0; ray < rays; ++ray) {
        const double entering = (ray + 0.5) / rays * pi / 2;
        const double inside = std::asin(std::sin(entering) / index);
        if (index * std::abs(std::sin(wedge - inside)) >= 1) continue;
        const double leaving = std::asin(index * std::sin(wedge - inside));
        const double reaches =
            std::min(std::sqrt(3.0) * std::tan(inside), 1 - std::sin(inside - wedge / 2) / std::cos(inside));
        const glm::dvec2 passed =
            (1.0 - reflectances(entering, inside)) * (1.0 - reflectances(leaving, wedge - inside));
        on_ray(entering + leaving - wedge, std::cos(skew) * std::cos(entering) * reaches * (passed.x + passed.y));
    }
}

Curve halo_curve(double nm) {
    constexpr int skews = 32;
    Curve energies(angle_steps);
    for (int i = 0; i < skews; ++i) {
        const double skew = (i + 0.5) / skews * pi / 3;
        cross_prism(nm, skew, [&](double about_axis, double energy) {
            deposit(energies, 2 * std::asin(std::cos(skew) * std::sin(about_axis / 2)), energy * std::cos(skew));
        });
    }
    const double total = std::accumulate(energies.begin(), energies.end(), 0.0);
    return per_steradian(std::move(energies), total);
}

/// Mie's series for a sphere `size` wavelengths round, in the notation of Bohren and Huffman (1983).
class MieSphere {
public:
    MieSphere(double size, double index) {
        const auto terms = static_cast<std::size_t>(size + 4 * std::cbrt(size) + 2);
        // The logarithmic derivative is stable only from the top down.
        Curve derivatives(static_cast<std::size_t>(size * index) + terms);
        for (std::size_t n = derivatives.size() - 1; n > 0; --n) {
            const double ratio = static_cast<double>(n) / (size * index);
            derivatives[n - 1] = ratio - 1 / (derivatives[n] + ratio);
        }
        std::complex<double> earlier(std::cos(size), std::sin(size));
        std::complex<double> last(std::sin(size), -std::cos(size));
        for (std::size_t term = 1; term <= terms; ++term) {
            const auto n = static_cast<double>(term);
            const std::complex<double> xi = (2 * n - 1) / size * last - earlier;
            const auto coefficient = [&](double slope) {
                return ((slope + n / size) * xi.real() - last.real()) / ((slope + n / size) * xi - last);
            };
            const auto a = coefficient(derivatives[term] / index);
            const auto b = coefficient(derivatives[term] * index);
            weighted_.emplace_back(a * (2 * n + 1) / (n * (n + 1)), b * (2 * n + 1) / (n * (n + 1)));
            total_ += 2 * pi * (2 * n + 1) * (std::norm(a) + std::norm(b));
            earlier = std::exchange(last, xi);
        }
    }

    [[nodiscard]] double phase(double mu) const {
        std::complex<double> s1;
        std::complex<double> s2;
        double pi_before = 0;
        double pi_n = 1;
        double n = 1;
        for (const auto& [a, b] : weighted_) {
            const double tau = n * mu * pi_n - (n + 1) * pi_before;
            s1 += a * pi_n + b * tau;
            s2 += a * tau + b * pi_n;
            pi_before = std::exchange(pi_n, ((2 * n + 1) * mu * pi_n - (n + 1) * pi_before) / n);
            ++n;
        }
        return (std::norm(s1) + std::norm(s2)) / 2 / total_;
    }

private:
    std::vector<std::pair<std::complex<double>, std::complex<double>>> weighted_;
    double total_ = 0;
};

Curve droplet_curve(double nm) {
    constexpr double radius_nm = 7000;
    constexpr double spread = 0.07;
    constexpr int sizes = 11;
    Curve curve(angle_steps);
    for (int i = 0; i < sizes; ++i) {
        const MieSphere sphere(2 * pi * radius_nm * std::lerp(1 - spread, 1 + spread, (i + 0.5) / sizes) / nm,
                               water_index(nm));
        for (std::size_t step = angle_steps * 100 / 180; step < curve.size(); ++step)
            curve[step] += sphere.phase(std::cos(angle_at(step))) / sizes;
    }
    return curve;
}

}  // namespace

double angle_at(std::size_t step) {
    return static_cast<double>(step) * step_angle;
}

AngleTable raindrop_phase() {
    return in_white_light(raindrop_curve, 0.2);
}

AngleTable droplet_phase() {
    return in_white_light(droplet_curve, 0.15);
}

AngleTable halo_phase() {
    return in_white_light(halo_curve, ice_blur_degrees);
}

AngleTable sun_dog_spread(double elevation) {
    const auto curve_at = [&](double nm) {
        double total = 0;
        cross_prism(nm, 0, [&](double, double energy) { total += energy; });
        Curve curve(angle_steps);
        cross_prism(nm, elevation,
                    [&](double turn, double energy) { deposit(curve, turn, energy / (2 * total * step_angle)); });
        return curve;
    };
    return in_white_light(curve_at, ice_blur_degrees);
}

}  // namespace virga
