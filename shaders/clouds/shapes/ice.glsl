// What the sheets of ice cloud share: patches from the weather, and the map of noise/ice.frag.
#include "clouds/shapes/footprint.glsl"

uniform sampler2D ice_map;

const float ICE_HOLE_FADE = 1000.0;

struct IcePatch {
    float cover;  // from 0 to 1
    float decay;
    float rise;  // from 0 at the layer's base to 1 at its top
    float clearance;
};

// `fade` is where the patch begins and where it is full, in clouds' widths into its footprint.
IcePatch ice_patch(SamplePoint at, vec2 fade) {
    Footprint footprint = footprint_at(at.p.xz);
    float cover = smooth_ramp(fade.x, fade.y, footprint.into / form.cloud_size) *
                  saturate(outside_holes(at.p, at.altitude) / ICE_HOLE_FADE);
    return IcePatch(cover, footprint.decay, saturate((at.altitude - layer.base) / layer.thickness),
                    max(fade.x * form.cloud_size - footprint.into, 0.0));
}

// Falling ice lags behind its head. A slow swirl that does not repeat with the map hides its tiles.
vec2 ice_uv(SamplePoint at, float rise) {
    const float LAG = 4.0;
    const float SWIRL = 0.008;
    const float MEANDER = 0.07;
    vec2 uv = fibre_space(at.p.xz + form.lean * (LAG * layer.thickness * square(1.0 - rise)), 0.0).xy;
    vec3 in_noise = form.to_noise * vec3(at.p.x, 0.0, at.p.z);
    return uv + layer.billows * (SWIRL * layer_shape_at(in_noise).ba + MEANDER * weather_waves(at.p.xz).zz);
}

// The map at `repeats` times its usual frequency, blurred to about half of so many metres.
vec4 ice_at(vec2 uv, vec2 repeats, float metres) {
    const float FEATURE = 0.02;
    float texels =
        repeats.y * metres * length(vec2(form.to_fibres[0].x, form.to_fibres[2].x)) * float(textureSize(ice_map, 0).x);
    return looped_map(ice_map, repeats * uv, repeats * form.fibre_lap.xy, log2(max(0.5 * texels, 1.0)), FEATURE);
}

float ice_stride(SamplePoint at) {
    const float STRIDE = 500.0;
    const float LEAST_STEPS = 6.0;
    return stride_for(at, STRIDE, layer.thickness / LEAST_STEPS);
}

// Has mean 1 over the layer's height.
float ice_profile(float rise) { return 6.0 * rise * (1.0 - rise); }
