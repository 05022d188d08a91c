// For outlines.frag, a column of froxels also integrates the base and the outlined volumes, each as if it were alone.
#include "fog/gather.glsl"

// Laid out as `integrated` is.
layout(rgba16f) writeonly uniform image3D base_layer;
// Premultiplied light and opacity, so that columns which miss a volume do not tint it.
layout(rgba16f) writeonly uniform image3D volume_layer;
// The volumes' optical depth with their masks and without, over one more than the latter.
layout(rg16f) writeonly uniform image3D volume_depths;

struct FogLayers {
    Gathered base;
    Gathered volumes;
    vec3 depths;  // of the base, and of the volumes with their masks and without
    vec3 last_light;
};

const FogLayers NO_LAYERS = FogLayers(NOTHING_GATHERED, NOTHING_GATHERED, vec3(0.0), vec3(0.0));

void gather_layers(inout FogLayers layers, LitSegment lit, float run) {
    FogMedium whole = lit.fog.whole;
    FogMedium base = lit.fog.base;
    float kept = lit.fog.base_kept;
    float own = max(whole.extinction - kept * base.extinction, 0.0);
    vec3 source = seen_source(lit, clamp(whole.scattering - kept * base.scattering, 0.0, own),
                              max(whole.emission - kept * base.emission, 0.0), own);
    gather_step(layers.volumes, min(source, HALF_FLOAT_MAX), own * run);
    lit.light = lit.base_light;
    gather_step(layers.base, seen_source(lit, base), base.extinction * run);
    layers.depths += vec3(base.extinction, own, lit.fog.unmasked) * run;
    layers.last_light = lit.light;
}

vec4 base_total(FogLayers layers) { return fog_total(layers.base, layers.depths.x, layers.last_light); }

void store_layers(ivec3 texel, FogLayers layers, vec4 base) {
    imageStore(base_layer, texel, base);
    imageStore(volume_layer, texel, vec4(layers.volumes.light, opacity(layers.depths.y)));
    imageStore(volume_depths, texel, vec4(layers.depths.yz / (1.0 + layers.depths.z), 0.0, 0.0));
}
