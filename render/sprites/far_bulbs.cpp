#include "render/sprites/far_bulbs.hpp"

#include <algorithm>
#include <map>

#include "render/props/bulb.hpp"

namespace virga {
namespace {

/// A row of the texture that sprites/bulb.vert reads.
struct BulbTexels {
    glm::vec3 position;
    float radius_m;
    glm::vec3 intensity;
    float radius_px;
};

/// The most that lie so close together in the picture that their light may add up.
float most_overlapping(const std::vector<BulbTexels>& bulbs, const View& view) {
    constexpr float cell_px = 4;
    const float cell_angle = cell_px * view.for_shaders().pixel_angle;
    std::map<std::pair<int, int>, int> counts;
    int most = 1;
    for (const BulbTexels& bulb : bulbs) {
        const glm::vec3 local = (bulb.position - view.to_local(view.position)) * view.basis;
        if (!view.may_show(glm::normalize(view.basis * local), cell_angle) || local.z >= 0) continue;
        const glm::vec2 place = glm::vec2(local) / -local.z / cell_angle;
        for (int corner = 0; corner < 4; ++corner) {
            const glm::ivec2 cell = glm::ivec2(glm::floor(place - 0.5F)) + glm::ivec2(corner & 1, corner >> 1);
            most = std::max(most, ++counts[{cell.x, cell.y}]);
        }
    }
    return static_cast<float>(most);
}

}  // namespace

Sprite FarBulbs::update(const Frame& frame) {
    std::vector<BulbTexels> bulbs;
    for (const Lamp& lamp : frame.scene.lamps) {
        const Bulb bulb = Bulb::of(lamp, frame);
        if (bulb.intensity * bulb.sprite_share <= 0) continue;
        bulbs.push_back({frame.view.to_local(lamp.position), lamp.radius,
                         lamp.color * bulb.intensity * bulb.sprite_share, bulb.radius_px});
    }
    const auto count = static_cast<int>(bulbs.size());
    if (count > 0) bulbs_.resize(glm::ivec2(2, count)).upload(GL_RGBA, GL_FLOAT, std::as_bytes(std::span(bulbs)));
    return {.name = "world.bulbs",
            .vertex_shader = "sprites/bulb.vert",
            .shader = "sprites/bulb.frag",
            .count = count,
            .values = {{"bulbs", &bulbs_}},
            .most_overlapping = most_overlapping(bulbs, frame.view)};
}

}  // namespace virga
