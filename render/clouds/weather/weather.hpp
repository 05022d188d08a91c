#pragma once

#include "render/frame/frame.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

inline constexpr glm::ivec2 footprint_size{864};

/// Turns one layer's weather map into its clouds' footprints at this moment of their lives.
class Weather {
public:
    /// `footprints` is the layer's own texture of `footprint_size`; see weather/footprint.frag.
    void update(gl::PassRunner& runner, const Frame& frame, std::size_t index, gl::Texture& footprints);

    /// From the footprints of the last update; see weather/turrets.frag. `turrets` may be larger than they need.
    void stand_turrets(gl::PassRunner& runner, const Frame& frame, std::size_t index, gl::Texture& turrets) const;

    [[nodiscard]] const gl::Texture& map() const { return map_; }
    /// As of the last update.
    [[nodiscard]] const gl::Texture& footprints() const { return footprints_; }

private:
    std::shared_ptr<const WeatherImage> uploaded_;
    gl::Texture image_{{"weather image"}};
    gl::Texture map_{{"weather map", GL_RGBA16, gl::Wrap::repeat}};
    gl::Texture pattern_{{"cloud pattern", GL_RG8, gl::Wrap::repeat}};
    gl::Texture character_{{"cloud character", GL_RGBA8, gl::Wrap::repeat}};
    gl::Texture anvils_{{"cloud anvils", GL_RG16F, gl::Wrap::repeat}};
    gl::Texture footprints_{{}};
};

/// What the land does to a layer, in a texture of `footprint_size`; see weather/upslope.frag.
void draw_upslope(gl::PassRunner& runner, const Frame& frame, std::size_t index, const TerrainInputs& terrain,
                  gl::Texture& map);

}  // namespace virga
