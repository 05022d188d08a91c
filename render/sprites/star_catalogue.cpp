#include "render/sprites/star_catalogue.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <random>
#include <sstream>

#include "render/base/embedded.hpp"
#include "render/sky/black_body.hpp"

namespace virga {
namespace {

glm::vec3 equatorial(float right_ascension, float declination) {
    const glm::vec2 angles = glm::radians(glm::vec2(right_ascension, declination));
    return {std::cos(angles.y) * std::cos(angles.x), std::cos(angles.y) * std::sin(angles.x), std::sin(angles.y)};
}

Star star_of(glm::vec3 direction, float magnitude, float colour_index) {
    constexpr float magnitude_zero_lx = 2.54e-6F;
    constexpr float sun_kelvin = 5780;
    // From B - V, by Ballesteros (2012).
    const float kelvin = 4600 * (1 / (0.92F * colour_index + 1.7F) + 1 / (0.92F * colour_index + 0.62F));
    const glm::vec3 tint = black_body(kelvin) / black_body(sun_kelvin);
    return {{direction, 0}, {tint / tint.g * magnitude_zero_lx * std::pow(10.0F, -0.4F * magnitude), 0}};
}

}  // namespace

glm::mat3 galactic_axes() {
    const glm::vec3 centre = equatorial(266.405F, -28.936F);
    const glm::vec3 pole = equatorial(192.859F, 27.128F);
    return {centre, glm::cross(pole, centre), pole};
}

std::vector<Star> all_stars(std::size_t count) {
    std::vector<Star> stars;
    std::istringstream lines{std::string(embedded_files().at("assets/stars.csv"))};
    float faintest = 0;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with('#')) continue;
        glm::vec2 place(0);
        float colour_index = 0;
        char comma = 0;
        std::istringstream(line) >> place.x >> comma >> place.y >> comma >> faintest >> comma >> colour_index;
        stars.push_back(star_of(equatorial(place.x, place.y), faintest, colour_index));
    }

    // Each magnitude has about three times the stars of the last, and faint ones crowd toward the galaxy's plane.
    constexpr float growth = 3;
    constexpr float crowding = 1.7F;
    const auto real = static_cast<float>(stars.size());
    std::mt19937 random(1);
    const auto chance = [&] { return static_cast<float>(random() % 1000000) / 1e6F; };
    while (stars.size() < count) {
        const float height = 2 * chance() - 1;
        const float latitude =
            glm::degrees(std::asin(height * std::lerp(0.4F, 1.0F, std::pow(std::abs(height), crowding))));
        const glm::vec3 direction = galactic_axes() * equatorial(360 * chance(), latitude);
        stars.push_back(star_of(direction,
                                faintest + std::log(static_cast<float>(stars.size()) / real) / std::log(growth),
                                1.4F * chance()));
    }
    return stars;
}

}  // namespace virga
