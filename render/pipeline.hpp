#pragma once

#include "render/clouds/reference/path_tracer.hpp"
#include "render/planar_reflection.hpp"
#include "render/post/post_process.hpp"
#include "render/shot.hpp"
#include "render/sprites/bolt.hpp"
#include "render/sprites/celestial_bodies.hpp"
#include "render/sprites/far_bulbs.hpp"

namespace virga {

/// Every pass and every texture, in the order of a frame. The modes decide which frames to draw with it.
struct Pipeline {
    explicit Pipeline(std::shared_ptr<gl::PassRunner> its_runner) : shared_runner(std::move(its_runner)) {}

    /// The shot without what is hidden, with its fog volumes in order, its models on the ground, and their lights among
    /// its lamps.
    [[nodiscard]] Shot as_drawn(Shot shot);
    /// A frame of such a shot, with no jitter and no history. It refers to the shot, and its inputs are not yet bound.
    static Frame frame_of(const Shot& shot);
    /// The same with its inputs bound, for passes that run outside `prepare` and `finish`.
    [[nodiscard]] Frame bound_frame_of(const Shot& shot) const;

    /// The start of `prepare`: the sky and its light, which need no surfaces.
    void update_shared(Frame& frame);
    /// The first half of a frame: all that the path tracer needs too.
    void prepare(Frame& frame);
    /// Between the halves, advances the path tracer for a budget of lookups of the medium, over all pixels.
    void trace(const Frame& frame, int paths, int seed, int lookups);
    /// The second half, up to the linear picture.
    void finish(const Frame& frame);

    /// Several pipelines may have one, and so compile each shader once.
    std::shared_ptr<gl::PassRunner> shared_runner;
    gl::PassRunner& runner = *shared_runner;
    gl::Texture blue_noise = load_blue_noise();
    SharedResources shared;
    CelestialBodies celestial_bodies;
    BoltSprite bolt;
    FarBulbs far_bulbs;
    ViewRenderer view;
    PlanarReflection reflection;
    PathTracer tracer;
    PostProcess post;

    // Of the last frame.
    std::vector<bool> visible_layers;
    float pre_exposure_cd_m2 = 1;
    /// Grows whenever the textures come to hold another frame.
    unsigned frames_begun = 0;
};

/// Points that fill a pixel evenly however many are taken, starting at its centre (Roberts' R2 sequence).
glm::vec2 pixel_jitter(int index);
/// The same in opposite pairs (antithetic sampling), so that even a few are centred on the pixel.
glm::vec2 paired_pixel_jitter(int index);

}  // namespace virga
