#include "render/fog/shafts.hpp"

#include <algorithm>

namespace virga {

bool shows_shafts(const Frame& frame) {
    constexpr float longest_free_path_m = 400;
    const Fog& fog = frame.scene.fog;
    const bool is_in_fog = (fog.mean_free_path < longest_free_path_m &&
                            frame.view.position.y < std::max(fog.base_height, fog.max_height)) ||
                           (fog.constant_mean_free_path > 0 && fog.constant_mean_free_path < longest_free_path_m);
    // Moonlight's shafts are lost beside lamps.
    return is_in_fog && frame.lighting.key.direction.y > 0 && (!frame.is_night() || frame.scene.lamps.empty());
}

void Shafts::draw(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads,
                  bool is_needed) {
    gl::Pass find{.name = "fog.shafts", .shader = "fog/shafts.frag", .reads = reads};
    gl::Pass blur{.name = "fog.shafts",
                  .shader = "fog/shafts_blur.frag",
                  .reads = {&frame.inputs},
                  .values = {{"gains", &noisy_gains_}}};
    if (!is_needed) {
        runner.expect(find);
        return runner.expect(blur);
    }
    // Shafts are as wide in any picture, as a share of it.
    constexpr int rows = 135;
    const glm::ivec2 size = divide_up(frame.view.size, std::max(frame.view.size.y / rows, 2));
    find.writes = {{"gain", &noisy_gains_.resize(size)}};
    runner.run(find);
    blur.writes = {{"gain", &gains_.resize(size)}};
    runner.run(blur);
}

}  // namespace virga
