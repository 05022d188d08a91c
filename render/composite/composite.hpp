#pragma once

#include "render/frame/frame.hpp"
#include "render/frame/sprite.hpp"
#include "render/gl/passes/pass_runner.hpp"

namespace virga {

/// The linear picture: the shaded surfaces, with sky, clouds and fog laid over them.
class Composite {
public:
    /// What is laid over the surfaces.
    struct Reads {
        AirReads air;
        const FogInputs& fog;
        const CloudPictureInputs& clouds;
        const ReferenceInputs& reference;
        const SpaceInputs& space;
        std::vector<Sprite> sprites;
        /// Premultiplied light and opacity, the farthest first. Either may be null.
        std::array<const gl::Texture*, 2> overlays;
    };

    /// Where this frame's surfaces are to be shaded.
    gl::Texture& canvas(const Frame& frame);
    void run(gl::PassRunner& runner, const Frame& frame, const Reads& over, const gl::Mask& sky,
             const gl::Mask& surfaces);
    /// Ends the frame. A sample of a final picture is averaged with those before it.
    void accumulate(gl::PassRunner& runner, const Frame& frame);

    [[nodiscard]] const gl::Texture& linear() const { return *linear_; }

    /// Those of `layer_views`, for a final picture that keeps layers.
    [[nodiscard]] const gl::Texture& layer(std::size_t index) const { return layers_.at(index); }
    static constexpr std::array layer_views{DebugView::cloud_light, DebugView::fog_light, DebugView::depth};

private:
    void draw_quick_sky(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads,
                        const gl::Mask& sky);
    void add_sprites(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads,
                     std::span<const Sprite> sprites);
    void accumulate_layers(gl::PassRunner& runner, const Frame& frame, const std::vector<const gl::Inputs*>& reads);

    std::array<gl::Texture, 3> layers_{gl::Texture({"cloud layer", GL_RGBA32F}), gl::Texture({"fog layer", GL_RGBA32F}),
                                       gl::Texture({"depth layer", GL_R32F})};
    gl::Texture behind_{{"backdrop, behind the clouds"}};
    gl::Texture in_front_{{"backdrop, in front of them"}};
    gl::Texture realtime_{{"linear picture"}};
    gl::Texture sample_{{"one sample of the picture", GL_RGBA32F}};
    gl::Texture accumulated_{{"accumulated picture", GL_RGBA32F}};
    const gl::Texture* linear_ = &realtime_;
};

}  // namespace virga
