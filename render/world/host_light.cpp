#include "render/world/host_light.hpp"

#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include "render/scene/orientation.hpp"

namespace virga {

void HostLight::update(gl::PassRunner& runner, const Frame& frame, const Reads& reads, float shadow_width_m) {
    measure(runner, frame, reads);
    draw_shadow(runner, frame, reads, shadow_width_m);
}

void HostLight::measure(gl::PassRunner& runner, const Frame& frame, const Reads& reads) {
    constexpr glm::ivec2 texels{5, 1};
    runner.run({.name = "world.host_light",
                .shader = "world/host_light.frag",
                .reads = {&frame.inputs, &reads.sky, &reads.terrain, &reads.clouds},
                .writes = {{"light", &light_.resize(texels)}}});
    // Only after a cut is the answer worth a wait for the GPU.
    if (frame.history.trust == 0 || measured_.empty()) {
        measured_ = light_.download();
        readback_ = {};
    } else if (const std::vector<glm::vec4>& arrived = readback_.of(light_); !arrived.empty()) {
        measured_ = arrived;
    }
}

void HostLight::draw_shadow(gl::PassRunner& runner, const Frame& frame, const Reads& reads, float width_m) {
    constexpr double km_per_m = 1e-3;
    /// Seen from a low light the ground is foreshortened, but what stands on it is not.
    constexpr double standing_share = 0.25;
    const int side = frame.scene.quality.shadow_size;
    const SkyAngles light = frame.lighting.key_angles;
    const glm::dmat3 basis = basis_from(light.azimuth + 180, -light.elevation, 0);
    const glm::dvec3 size(width_m, width_m * (std::abs(basis[2].y) + standing_share * std::abs(basis[1].y)),
                          1 / km_per_m);

    // It moves by whole texels, so that its edges do not crawl.
    const glm::dvec2 texel_m = glm::dvec2(size) / static_cast<double>(side);
    const glm::dvec3 camera = frame.view.position * basis;
    const glm::dvec3 corner(glm::round(glm::dvec2(camera) / texel_m) * texel_m - glm::dvec2(size) / 2.0, camera.z);
    glm::dmat4 matrix(glm::transpose(glm::dmat3(basis[0] / size.x, basis[1] / size.y, basis[2] / size.z)));
    matrix[3] = {-corner / size, 1};
    to_shadow_ = matrix;
    runner.run(
        {.name = "world.host_shadow",
         .shader = "world/host_shadow.frag",
         .reads = {&frame.inputs, &reads.clouds},
         .values = {{"plane", glm::mat3(basis[0] * size.x, basis[1] * size.y, frame.view.to_local(basis * corner))}},
         .writes = {{"shadow", &shadow_.resize(glm::ivec2(side))}}});
}

}  // namespace virga
