#pragma once

#include "render/clouds/cloud_renderer.hpp"
#include "render/fog/clusters.hpp"
#include "render/fog/fog_renderer.hpp"
#include "render/fog/froxels.hpp"
#include "render/post/composite.hpp"
#include "render/props/gbuffer.hpp"
#include "render/sky/sky.hpp"
#include "render/world/terrain_maps.hpp"
#include "render/world/world.hpp"

namespace virga {

/// What is the same wherever the camera looks. Most frames find nearly all of it up to date.
struct Stage {
    Sky sky;
    TerrainMaps terrain;
    CloudField clouds;
    Props props;

    void update(gl::PassRunner& runner, const Frame& frame);
};

/// One view of the stage, up to its linear picture. There is one for the camera, and one for the water's reflection.
class ViewRenderer {
public:
    /// What only the camera's view has.
    struct Extras {
        MirrorInputs mirror{};
        ReferenceInputs reference{};
        SpaceInputs space{};
        std::vector<Glow> glows{};
    };

    /// Finds the surfaces, and the air and fog in front of them.
    void prepare(gl::PassRunner& runner, const Frame& frame, const Stage& stage);
    void draw(gl::PassRunner& runner, const Frame& frame, const Stage& stage, const Extras& extras);

    [[nodiscard]] AirReads air(const Stage& stage) const {
        return {stage.sky.inputs(), froxels_.inputs(), world_.inputs()};
    }
    World& world() { return world_; }
    [[nodiscard]] const Composite& composite() const { return composite_; }

private:
    [[nodiscard]] LightReads lights(const Stage& stage) const;

    GBuffer gbuffer_;
    World world_;
    Clusters clusters_;
    Froxels froxels_;
    FogRenderer fog_;
    CloudRenderer clouds_;
    Composite composite_;
};

}  // namespace virga
