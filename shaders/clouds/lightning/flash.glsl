// Lightning as two lights: a core within the cloud, and the stroke that may stand under it.
#include "lib/planet.glsl"
#include "render/clouds/lightning/storm_light.hpp#FlashUniforms"

struct FlashLight {
    vec3 offset;  // to it
    vec3 illuminance;
};

// Neither is a point, so their light levels off close by.
FlashLight flash_light(vec3 p, bool is_stroke) {
    const vec2 RADII = vec2(1100.0, 500.0);
    const vec2 STROKE_SPAN = vec2(0.2, 0.7);  // of the base's altitude
    float altitude = is_stroke ? clamp(p.y, STROKE_SPAN.x * flash.base, STROKE_SPAN.y * flash.base) : flash.core.y;
    vec3 offset = on_planet(vec3(flash.core.x, altitude, flash.core.z)) - p + 1e-3;
    float share = is_stroke ? flash.stroke_share : 1.0 - flash.stroke_share;
    return FlashLight(offset, flash.intensity * share / (dot(offset, offset) + square(is_stroke ? RADII.y : RADII.x)));
}

// The illuminance at a point outside the cloud, unshadowed.
vec3 flash_glow(vec3 p) {
#if LIGHTNING
    const float ESCAPING = 0.4;
    return ESCAPING * flash_light(p, false).illuminance + flash_light(p, true).illuminance;
#else
    return vec3(0.0);
#endif
}
