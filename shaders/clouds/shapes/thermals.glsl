// A tower is a stack of thermals, far larger than its folds; see noise/thermals.comp.
#include "clouds/shapes/envelope.glsl"

uniform sampler3D thermal_noise;

struct Thermal {
    float bulge;    // metres that it adds to the envelope's depth
    float stalled;  // from 0 where it climbs to 1
};

const Thermal NO_THERMAL = Thermal(0.0, 0.0);

Thermal thermal_at(Envelope e, SamplePoint at) {
    // In billow depths: how deep they are, and from what height.
    const float DEPTH = 4.2;
    const float FULL_AT = 1.2;
    const float AT_BASE = 0.35;
    const float OF_HEADROOM = 0.4;  // the most that they add, so that they stay within the layer
    // What stands out of the envelope is drawn upward from inside it, and so never floats free.
    const float ROOTING = 0.6;
    at.altitude += ROOTING * clamp(e.depth, -form.billow_depth, 0.0);
    vec2 noise = textureLod(thermal_noise, broad_space(noise_space(at)), 0.0).rg;
    float grown = mix(AT_BASE, 1.0, ramp(0.0, FULL_AT * form.billow_depth, e.above_base)) *
                  saturate(0.5 * e.height / (FULL_AT * form.billow_depth));
    return Thermal(min(DEPTH * form.billow_depth * grown * (noise.r - 0.5),
                       OF_HEADROOM * max(layer.thickness - e.above_base, 0.0)),
                   noise.g);
}
