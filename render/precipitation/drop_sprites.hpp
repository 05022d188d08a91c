#pragma once

#include "render/precipitation/drop_blocks.hpp"
#include "render/precipitation/precipitation.hpp"

namespace virga {

/// The drops and flakes round the camera, as streaks. They are placed and lit in textures, with a texel for each, so
/// that drawing them costs little. They are drawn after all that keeps a history.
class DropSprites {
public:
    struct Reads {
        AirReads air;
        LightReads lights;
        const FogInputs& fog;
    };

    void place(gl::PassRunner& runner, const Frame& frame, const Precipitation& precipitation, const Reads& reads);
    /// Over the linear picture.
    void draw(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance, gl::Texture& picture) {
        draw_with_light(runner, frame, distance, light_, picture);
    }
    /// Over any picture, with another light for each streak.
    void draw_with_light(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance,
                         const gl::Texture& light, gl::Texture& picture);

    [[nodiscard]] const gl::Texture& ends() const { return ends_; }
    /// Null if there are none in this frame.
    [[nodiscard]] const gl::Texture* light() const { return block_count_ > 0 ? &light_ : nullptr; }

private:
    gl::Table<glsl::DropBlock> blocks_{"drop blocks"};
    int block_count_ = 0;
    gl::Texture ends_{{"drops' ends", GL_RGBA32F}};
    gl::Texture light_{{"drops' light", GL_RGBA32F}};
    gl::Texture shapes_{{"drops' shapes", GL_RG32F}};
};

/// The textures hold this many drops in a row.
// Shared with GLSL.
inline constexpr int drops_across = 256;

}  // namespace virga
