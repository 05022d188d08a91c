#include "render/clouds/noise/cloud_noise.hpp"

#include <algorithm>

#include "render/scene/orientation.hpp"

namespace virga {

glm::mat3 noise_tilt() {
    return basis_from(31, 23, 41);
}

gl::Bindings CloudNoise::update(gl::PassRunner& runner, const Scene& scene) {
    const auto make = [&](const std::string& file, gl::Texture& target) {
        runner.run({.name = "clouds.noise",
                    .shader = "clouds/noise/" + file,
                    .writes = {{"noise", &target}},
                    .persistent = true});
    };
    const auto any_layer = [&](auto test) {
        return scene.clouds.enabled && std::ranges::any_of(scene.clouds.layers, test);
    };
    const bool has_clouds = scene.clouds.enabled && !(scene.clouds.layers.empty() && scene.clouds.placed.empty() &&
                                                      scene.clouds.volumes.empty());
    if (has_clouds || scene.fog.enabled || scene.atmosphere.patchiness > 0)
        make("shape.comp", shape_.resize(glm::ivec3(128)));
    if (has_clouds) make("detail.comp", detail_.resize(glm::ivec3(64)));
    // A driver may count a sampler as used where a medium's switches leave it out, so each is always there.
    if (any_layer([](const CloudLayer& layer) { return layer.fronts > 0; }))
        make("fronts.frag", fronts_.resize(glm::ivec2(512)));
    runner.expect({.name = "clouds.noise", .shader = "clouds/noise/fronts.frag"});
    if (fronts_.id() == 0) fronts_.resize(glm::ivec2(1));
    if (any_layer([](const CloudLayer& layer) { return is_ice(layer.type); }))
        runner.update(ice_made_, {}, [&] { make_ice(runner); });
    return {{"shape_noise", &shape_}, {"detail_noise", &detail_}, {"front_map", &fronts_}, {"ice_map", &ice_}};
}

void CloudNoise::make_ice(gl::PassRunner& runner) {
    constexpr int side = 1024;
    // The counts must start from zero, and are of no use afterwards.
    gl::Texture counts({"fall streaks", GL_R32UI});
    runner.run({.name = "clouds.noise",
                .shader = "clouds/noise/fall_streaks.comp",
                .writes = {{"counts", &counts.resize(glm::ivec2(side, 2 * side))}},
                .persistent = true});
    runner.run({.name = "clouds.noise",
                .shader = "clouds/noise/ice.frag",
                .values = {{"counts", &counts}},
                .writes = {{"noise", &ice_.resize(glm::ivec2(side))}},
                .persistent = true});
}

}  // namespace virga
