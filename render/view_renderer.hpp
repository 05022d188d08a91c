#pragma once

#include "render/clouds/cloud_renderer.hpp"
#include "render/composite/composite.hpp"
#include "render/composite/translucent_layers.hpp"
#include "render/fog/beam_roots.hpp"
#include "render/fog/fog_renderer.hpp"
#include "render/fog/froxel_light.hpp"
#include "render/lamps/light_clusters.hpp"
#include "render/precipitation/drop_sprites.hpp"
#include "render/props/gbuffer.hpp"
#include "render/sky/sky_luts.hpp"
#include "render/terrain/terrain_maps.hpp"
#include "render/world/world.hpp"

namespace virga {

/// What is the same wherever the camera looks. Most frames find nearly all of it up to date.
struct SharedResources {
    SkyLuts sky;
    TerrainMaps terrain;
    CloudField clouds;
    Precipitation precipitation;
    Props props;

    void update(gl::PassRunner& runner, const Frame& frame);
};

/// One view of the scene, up to its linear picture. There is one for the camera, and one for the water's reflection.
class ViewRenderer {
public:
    /// What only the camera's view has.
    struct Extras {
        ReflectionInputs reflection{};
        ReferenceInputs reference{};
        SpaceInputs space{};
        std::vector<Sprite> sprites{};
    };

    /// Finds the surfaces, and the shadows and lamplight in the air before them. The path tracer needs no more.
    void prepare(gl::PassRunner& runner, const Frame& frame, const SharedResources& shared);
    /// Fog, clouds and the surfaces' shading, and then the composite of them all.
    void draw(gl::PassRunner& runner, const Frame& frame, const SharedResources& shared, const Extras& extras);

    [[nodiscard]] AirReads air(const SharedResources& shared) const {
        return {shared.sky.inputs(), froxels_.inputs(), world_.inputs()};
    }
    DropSprites& drops() { return drops_; }
    World& world() { return world_; }
    [[nodiscard]] const GBufferInputs& gbuffer() const { return gbuffer_.inputs(); }
    [[nodiscard]] const CloudPictureInputs& clouds() const { return clouds_.inputs(); }
    [[nodiscard]] const Composite& composite() const { return composite_; }

private:
    [[nodiscard]] LightReads lights(const SharedResources& shared) const;

    GBuffer gbuffer_;
    World world_;
    LightClusters clusters_;
    FroxelLight froxels_;
    FogRenderer fog_;
    CloudRenderer clouds_;
    BeamRoots beam_roots_;
    TranslucentLayers translucent_;
    Composite composite_;
    DropSprites drops_;
};

}  // namespace virga
