#include "render/clouds/shapes/clearings.hpp"

#include <algorithm>

namespace virga {

gl::Inputs clearing_inputs(const Frame& frame) {
    glsl::ClearingUniforms uniforms;
    std::size_t count = 0;
    for (const Clears reach : {Clears::earlier, Clears::all}) {
        for (const PlacedCloud& placed : frame.scene.clouds.placed) {
            if (!placed.is_cloud() && placed.clears == reach)
                uniforms.clearings.at(count++) = Solid::of(placed, frame.view);
        }
    }
    return {{gl::block(uniforms)}, {{"CLEARINGS", static_cast<int>(count)}}};
}

int clearings_sparing(const Clouds& clouds, std::size_t item) {
    return static_cast<int>(std::ranges::count_if(std::span(clouds.placed).first(item), [](const PlacedCloud& placed) {
        return !placed.is_cloud() && placed.clears == Clears::earlier;
    }));
}

}  // namespace virga
