#include "render/precipitation/drop_blocks.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

struct DropSize {
    float diameter_m;
    float fall_m_s;
    float range_m;  ///< Through a normal lens.
};

/// Raindrops' speeds are those of Gunn and Kinzer (1949), and flakes fall at about 1 m/s whatever their size. The
/// ranges, and the largest flakes, were chosen by eye.
constexpr std::array<DropSize, 3> raindrops{{{1.5e-3F, 5.4F, 4.5F}, {2.4e-3F, 7.3F, 12}, {4e-3F, 8.8F, 26}}};
constexpr std::array<DropSize, 3> snowflakes{{{4.5e-3F, 0.9F, 5}, {9e-3F, 1.05F, 13}, {20e-3F, 1.2F, 36}}};
constexpr float blocks_in_range = 7;

/// A long lens sees few drops near by, so it is given as many over a longer way.
float range_scale(const Camera& camera) {
    constexpr glm::vec2 zooms{0.5F, 12};
    const float zoom = std::tan(glm::radians(Camera{}.fov) / 2) / std::tan(glm::radians(camera.fov) / 2);
    return std::pow(std::clamp(zoom, zooms.x, zooms.y), 2.0F / 3);
}

/// Adds the blocks of a lattice that has moved by `carried_m`. `block` has all that they share.
void add_lattice(std::vector<glsl::DropBlock>& blocks, const View& view, glsl::DropBlock block, glm::dvec3 carried_m,
                 int seed, float margin_m) {
    const glm::dvec3 camera = (view.position - carried_m) / double{block.side};
    const glm::vec2 least = view.shift - view.tan_half_fov;
    const glm::vec2 most = view.shift + view.tan_half_fov;
    const std::array outward = view.side_planes();
    // In blocks from the camera, as is the box round the frustum.
    const float range = block.range / block.side;
    const float margin = margin_m / block.side;
    glm::vec3 low(0);
    glm::vec3 high(0);
    for (int corner = 0; corner < 4; ++corner) {
        const glm::vec3 far =
            view.basis * glm::vec3(glm::mix(least, most, glm::vec2(corner & 1, corner >> 1)), -1) * range;
        low = glm::min(low, far);
        high = glm::max(high, far);
    }
    const glm::vec3 within(glm::fract(camera));
    const glm::ivec3 first(glm::floor(within + glm::max(low - margin, -range)));
    const glm::ivec3 last(glm::floor(within + glm::min(high + margin, range)));
    constexpr double period = 1 << 20;
    const glm::ivec3 under_camera(glm::mod(glm::floor(camera), period));
    for (glm::ivec3 at = first; at.z <= last.z; ++at.z) {
        for (at.y = first.y; at.y <= last.y; ++at.y) {
            for (at.x = first.x; at.x <= last.x; ++at.x) {
                const glm::vec3 corner = glm::vec3(at) - within;
                const auto is_outside = [&](glm::vec3 normal) {
                    return glm::dot(corner + glm::step(normal, glm::vec3(0)), normal) > margin;
                };
                if (glm::length(glm::clamp(glm::vec3(0), corner, corner + 1.0F)) > range ||
                    std::ranges::any_of(outward, is_outside))
                    continue;
                block.corner = corner * block.side;
                block.cell = ((under_camera + at) & (static_cast<int>(period) - 1)) +
                             glm::ivec3(seed * static_cast<int>(period), 0, 0);
                blocks.push_back(block);
            }
        }
    }
}

}  // namespace

std::vector<glsl::DropBlock> drop_blocks(const Frame& frame, PrecipitationKind kind) {
    constexpr float handover_s = 0.4F;
    // How far a flake flutters, and a streak reaches, outside its block.
    constexpr float stray_m = 0.2F;
    const Scene& scene = frame.scene;
    const glm::vec2 wind = glm::vec2(downwind(scene.wind.direction)) * scene.wind.speed;
    std::vector<glsl::DropBlock> blocks;
    int seed = 8 * static_cast<int>(kind);
    for (const DropSize& size : kind == PrecipitationKind::snow ? snowflakes : raindrops) {
        const float range_m = size.range_m * range_scale(scene.camera);
        // Blocks are as wide for any lens, so that zooming moves no drop.
        glsl::DropBlock block{.side = size.range_m / blocks_in_range,
                              .kind = kind,
                              .velocity = {wind.x, -size.fall_m_s, wind.y},
                              .diameter = size.diameter_m * scene.drops.size,
                              .range = range_m};
        ++seed;
        if (scene.loop == 0) {
            const glm::dvec3 carried(frame.drift.surface_m.x, -size.fall_m_s * frame.drift.time,
                                     frame.drift.surface_m.y);
            add_lattice(blocks, frame.view, block, carried, seed, stray_m);
            continue;
        }
        const glm::dvec3 lap(frame.lap().surface_m.x, -size.fall_m_s * scene.loop, frame.lap().surface_m.y);
        block.handover = std::min(handover_s / scene.loop, 0.5F);
        // The handovers all lie within the loop, so that at its ends only one lattice shows.
        const float passed = std::lerp(-block.handover / 2, 1 + block.handover / 2, frame.loop_share());
        block.moments = {passed, 3};
        add_lattice(blocks, frame.view, block, lap * double{frame.loop_share()}, seed, stray_m);
        block.moments = {-2, passed};
        add_lattice(blocks, frame.view, block, lap * (frame.loop_share() - 1.0), seed, stray_m);
    }
    return blocks;
}

}  // namespace virga
