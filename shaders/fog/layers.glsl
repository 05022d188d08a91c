// For outlines.frag, a column of froxels also integrates the height fog and the volumes each as if it were alone.
#include "fog/gather.glsl"

// Laid out as `integrated` is.
layout(rgba16f) writeonly uniform image3D height_fog_layer;
// Premultiplied light and opacity, so that columns which miss a volume do not tint it.
layout(rgba16f) writeonly uniform image3D volume_layer;
// The volumes' optical depth with their masks and without, over one more than the latter.
layout(rg16f) writeonly uniform image3D volume_depths;

struct FogLayers {
    Gathered height_fog;
    Gathered volumes;
    vec3 depths;  // of the height fog, and of the volumes with their masks and without
    vec3 last_light;
};

const FogLayers NO_LAYERS = FogLayers(NOTHING_GATHERED, NOTHING_GATHERED, vec3(0.0), vec3(0.0));

void gather_layers(inout FogLayers layers, LitSegment lit, float run) {
    FogMedium all = lit.medium;
    FogMedium height_fog = lit.height_fog;
    float kept = all.height_fog_kept;
    float own = max(all.extinction - kept * height_fog.extinction, 0.0);
    vec3 source = seen_source(lit, clamp(all.scattering - kept * height_fog.scattering, 0.0, own),
                              max(all.emission - kept * height_fog.emission, 0.0), own);
    gather_step(layers.volumes, min(source, HALF_FLOAT_MAX), own * run);
    gather_step(layers.height_fog, seen_source(lit, height_fog), height_fog.extinction * run);
    layers.depths += vec3(height_fog.extinction, own, all.unmasked) * run;
    layers.last_light = lit.light;
}

vec4 height_fog_total(FogLayers layers) { return fog_total(layers.height_fog, layers.depths.x, layers.last_light); }

void store_layers(ivec3 texel, FogLayers layers, vec4 height_fog) {
    imageStore(height_fog_layer, texel, height_fog);
    imageStore(volume_layer, texel, vec4(layers.volumes.light, opacity(layers.depths.y)));
    imageStore(volume_depths, texel, vec4(layers.depths.yz / (1.0 + layers.depths.z), 0.0, 0.0));
}
