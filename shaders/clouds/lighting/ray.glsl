// The part of cloud lighting that stays the same along a ray.
#include "clouds/ambient.glsl"
#include "clouds/medium.glsl"
#include "clouds/optics.glsl"
#include "clouds/shadow.glsl"

uniform sampler2D own_shadow_map;
uniform ShadowFrame own_shadow_frame;

// What lights a cloud's side, as shares of each source. Fitted to the path tracer.
const float SIDE_SKY = 1.1;
const float SIDE_GROUND = 0.24;
const float SIDE_NEIGHBOURS = 0.52;

struct RayLighting {
    vec3 direction;
    vec4 octave_phases;  // each times its contribution
    vec3 octave_rates;   // how fast light leaves each octave for the next
    float powder;
    vec3 from_above;
    vec3 from_below;
    vec3 from_sides;
    vec3 cone;  // a random offset across the light, per metre along it
};

RayLighting ray_lighting(vec3 direction, float random) {
    float cos_angle = dot(direction, key_light.direction);
    RayLighting ray;
    ray.direction = direction;
    vec3 scale = vec3(1.0);  // extinction, contribution, anisotropy
    for (int i = 0; i < 4; ++i) {
        ray.octave_phases[i] = scale.y * cloud_phase(cos_angle, scale.z) / (1.0 - layer.albedo * forward_peak());
        if (i < 3) ray.octave_rates[i] = i + 1 < clouds.octaves.count ? scale.x * forward_peak() : 0.0;
        scale *= vec3(clouds.octaves.extinction, clouds.octaves.contribution, clouds.octaves.anisotropy);
    }
    ray.powder = clouds.powder * ramp(0.7, -0.3, cos_angle);
    float top = layer.base + layer.thickness;
    // Rain has its own cloud overhead, and sees the sky only to the sides.
    ray.from_above = clouds.ambient *
                     (medium == RAIN ? 0.4 * ambient_light(AMBIENT_FROM_ABOVE, sheet.bottom) : ambient_onto_top(top));
    ray.from_below = clouds.ambient * ambient_onto_base(sheet.bottom);
    vec3 neighbours = clouds.ambient * ambient_light(AMBIENT_MEAN, mix(layer.base, top, 0.4));
    ray.from_sides = SIDE_SKY * ray.from_above + SIDE_GROUND * ray.from_below + SIDE_NEIGHBOURS * neighbours;
    float angle = 2.0 * PI * random;
    ray.cone = 0.08 * (own_shadow_frame.basis[0] * cos(angle) + own_shadow_frame.basis[1] * sin(angle));
    return ray;
}
