// What each subject offers to the others' passes. Each has a type of its own, so a function's signature says which
// it reads, and this file says who owns them and which GLSL header declares their names.
#pragma once

#include "render/gl/passes/pass.hpp"

namespace virga {

/// From SkyLuts, for sky/luts.glsl and sky/air.glsl.
struct SkyInputs : gl::Inputs {};
/// From CelestialBodies, for sky/milky_way.glsl.
struct SpaceInputs : gl::Inputs {};
/// From TerrainMaps, for terrain/terrain.glsl and world/material.glsl.
struct TerrainInputs : gl::Inputs {
    gl::Signature shape;  ///< Identifies the ground's altitudes.
    /// For a map of all the land, which follows neither the camera nor the land's cover; see terrain/whole_map.glsl.
    gl::Inputs at_origin{};
};
/// From World: `scene_distance`, with a dense fog `tile_extents`, and what world/sky_occlusion.glsl reads.
struct DistanceInputs : gl::Inputs {};
/// From Props, for props/cutout.glsl and props/shadows.glsl.
struct PropInputs : gl::Inputs {
    bool casts_shadows = false;
};
/// From GBuffer, for props/gbuffer.glsl.
struct GBufferInputs : gl::Inputs {
    bool is_drawn = false;  ///< Whether the scene has any triangles.
};
/// From PlanarReflection, for world/reflection.glsl.
struct ReflectionInputs : gl::Inputs {};
/// From LightClusters, for lamps/light_clusters.glsl and lamps/lamps.glsl.
struct ClusterInputs : gl::Inputs {};
/// From FroxelLight: `froxel_visibility`, `froxel_lamp_light` and `haze_shading`.
struct FroxelInputs : gl::Inputs {};
/// From FogRenderer, for fog/apply.glsl.
struct FogInputs : gl::Inputs {
    /// In real time, with a dense fog: those in which no surface shows through it.
    std::optional<gl::Tiles> opaque_tiles{};
    /// In real time, with fog volumes: those in which each pixel has fog of its own.
    std::optional<gl::Tiles> outlined_tiles{};
};
/// From Precipitation, for frame/falling.glsl, world/cover.glsl and world/rain_rings.glsl.
struct PrecipitationInputs : gl::Inputs {};
/// From MediaSet, for clouds/density/media_set.glsl.
struct MediaInputs : gl::Inputs {};
/// From CloudField: how the clouds shade and light everything else. It is for shadow/shadow.glsl, ambient/ambient.glsl,
/// optics/particles.glsl and lightning/flash.glsl, all in clouds/.
struct CloudShadeInputs : gl::Inputs {};
/// From LightVolume, for clouds/light_volume/lookup.glsl.
struct LightVolumeInputs : gl::Inputs {};
/// From CloudRenderer: `cloud_light` at full resolution, `cloud_depth`, and what composite/occlusion.glsl reads.
struct CloudPictureInputs : gl::Inputs {
    const gl::Texture* tiles = nullptr;  ///< In real time: the CloudTile of each.

    static CloudPictureInputs none() { return {{{}, {{"CLOUDS", 0}, {"CLOUDS_PASS_SURFACES", 0}}}}; }
};
/// From PathTracer: `reference_light` and `reference_depth`.
struct ReferenceInputs : gl::Inputs {};

/// From a host program, for world/host_depth.glsl.
struct HostInputs {
    gl::Inputs inputs{{}, {{"HOST_DEPTH", 0}}};

    [[nodiscard]] bool is_given() const { return !inputs.values.empty(); }
};

/// All that lies in front of a point, and dims it.
struct AirReads {
    const SkyInputs& sky;
    const FroxelInputs& froxels;
    const DistanceInputs& distance;
};

/// All that lights or shades a point outside the clouds.
struct LightReads {
    const CloudShadeInputs& clouds;
    const TerrainInputs& terrain;
    const PropInputs& props;
    const ClusterInputs& clusters;
};

}  // namespace virga
