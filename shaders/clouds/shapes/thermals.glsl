// A tower is a stack of thermals, far larger than its folds; see noise/thermals.comp. Lengths are in billow depths.
#include "clouds/shapes/envelope.glsl"

uniform sampler3D thermal_noise;

struct Thermal {
    float bulge;    // metres that it adds to the envelope's depth
    float stalled;  // from 0 where it climbs to 1
};

const Thermal NO_THERMAL = Thermal(0.0, 0.0);

// They grow as they rise, and only in a cloud that is tall enough. A summit's are shallower, or they would float free.
float thermal_growth(Envelope e) {
    const float FULL_AT = 1.2;
    const float AT_BASE = 0.15;
    const vec2 SUMMIT = vec2(0.7, 1.1);  // shares of the height
    const float AT_SUMMIT = 0.65;
    vec2 grown = vec2(e.above_base, e.height) * form.per_billow_depth / FULL_AT;
    return mix(AT_BASE, 1.0, saturate(grown.x)) * saturate(0.5 * grown.y) *
           mix(1.0, AT_SUMMIT, ramp(SUMMIT.x, SUMMIT.y, e.above_base / e.height));
}

Thermal thermal_at(Envelope e, SamplePoint at) {
    const float DEPTH = 4.6;
    const vec2 HEADROOM = vec2(-0.35, 0.7);  // over which they shrink, so that they stay within the layer's shell
    const float STRAYS_FROM = 0.25;          // what stands farther out of the envelope is held back
    const float STRAY_PULL = 0.8;
    vec2 noise = looped_noise(thermal_noise, broad_space(noise_space(at)), broad_lap(), vec4(0.5)).rg;
    float bulge = DEPTH * thermal_growth(e) * noise.r;
    float headroom = (max(layer.thickness, e.height) - e.above_base) * form.per_billow_depth;
    bulge = min(bulge, bulge * ramp(HEADROOM.x, HEADROOM.y, headroom));
    bulge -= STRAY_PULL * clamp(-e.depth * form.per_billow_depth - STRAYS_FROM, 0.0, 1.0);
    return Thermal(bulge * form.billow_depth, saturate(noise.g + 0.5));
}
