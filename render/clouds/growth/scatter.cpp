#include "render/clouds/growth/scatter.hpp"

#include <utility>

#include "render/clouds/growth/chance.hpp"
#include "render/clouds/growth/outline.hpp"

namespace virga {
namespace {

PlacedCloud scattered_copy(const PlacedCloud& first, int copy) {
    // Roberts's R2 sequence covers the ground evenly however many are taken from it, and starts in the middle.
    constexpr glm::vec2 r2{0.7548777F, 0.5698403F};
    constexpr float jitter = 0.05F;
    constexpr glm::vec2 widths{0.4F, 1.1F};  // Most are small, as in a real field.
    constexpr glm::vec2 slenderness{0.6F, 1.1F};
    constexpr int seed_step = 7717;
    const glm::vec3 place = chances_at({copy, 0, 0}, {first.seed, 0}, Chance::scatter);
    const glm::vec3 form = chances_at({copy, 1, 0}, {first.seed, 0}, Chance::scatter);
    const glm::vec2 offset =
        first.spread * (glm::fract(0.5F + r2 * static_cast<float>(copy) + jitter * glm::vec2(place)) - 0.5F);

    PlacedCloud cloud = first;
    cloud.seed += seed_step * copy;
    cloud.size *= glm::mix(widths.x, widths.y, form.x * form.x);
    cloud.size.y *= glm::mix(slenderness.x, slenderness.y, form.y);
    cloud.rotation.x += 360 * form.z;
    const float to_same_base = Outline::of(first, nullptr).base_m() - Outline::of(cloud, nullptr).base_m();
    cloud.position += glm::vec3(offset.x, to_same_base, offset.y);
    if (first.lifetime > 0) cloud.age += place.z - 0.5F;
    return cloud;
}

}  // namespace

void scatter_clouds(std::vector<PlacedCloud>& placed) {
    for (PlacedCloud& first : std::exchange(placed, {})) {
        const int count = std::exchange(first.count, 1);
        placed.push_back(first);
        for (int copy = 1; first.is_cloud() && copy < count; ++copy) placed.push_back(scattered_copy(first, copy));
    }
}

}  // namespace virga
