// What the air adds to and takes from a view ray.
#include "frame/froxel_grid.glsl"
#include "frame/planar_reflection.glsl"
#include "sky/air_ray.glsl"
#include "sky/clear_sky.glsl"
#include "frame/view.glsl"

uniform sampler3D aerial_perspective_lut;
uniform sampler3D haze_shading;  // the air's light and transmittance, relative to a clear sky

const vec2 AERIAL_ROWS_SLICES = vec2(AERIAL_LUT_SIZE.yz);

struct AirBetween {
    vec3 light;
    vec3 transmittance;
};

// What is the same at every distance along a view ray.
struct AirRay {
    vec2 uv;
    vec2 in_lut;
    AirSpan span;
    float start;
};

AirRay air_ray(vec2 uv, vec3 direction) {
    bool hits_ground = direction.y < horizon_mu(sky_altitude);
    return AirRay(uv, panorama_uv(direction, hits_ground, AERIAL_ROWS_SLICES.x),
                  air_span(sky_altitude, direction.y, hits_ground), ray_start(direction));
}

struct EvenAir {
    vec3 source;
    vec3 optical_depth;
};

EvenAir even_air_to(AirRay ray, float t) {
    t = max(t - ray.start, 0.0);
    vec3 at =
        vec3(ray.in_lut, 0.5 * max(span_unit(ray.span, t) - 0.5 / AERIAL_ROWS_SLICES.y, 0.5 / AERIAL_ROWS_SLICES.y));
    return EvenAir(
        textureLod(aerial_perspective_lut, at, 0.0).rgb,
        textureLod(aerial_perspective_lut, at + vec3(0.0, 0.0, 0.5), 0.0).rgb * (max(t - ray.span.start, 0.0) * 1e-5));
}

AirBetween clear_air_to(AirRay ray, float t) {
    EvenAir air = even_air_to(ray, t);
    vec3 transmittance = exp(-air.optical_depth);
    return AirBetween(air.source * (1.0 - transmittance), transmittance);
}

AirBetween clear_air_to(vec3 direction, float t) { return clear_air_to(air_ray(vec2(0.0), direction), t); }

// Read a slice short, so that sunlit air behind a dark surface never shows in front of it.
vec4 haze_shading_to(vec2 uv, float t) {
    float slices = float(textureSize(haze_shading, 0).z);
    return textureLod(haze_shading, vec3(uv, distance_to_depth(t) - (t < NEVER ? 1.5 : 0.5) / slices), 0.0);
}

AirBetween air_to(AirRay ray, float t) {
    AirBetween air = clear_air_to(ray, t);
    vec4 shading = haze_shading_to(ray.uv, t);
    return AirBetween(air.light * shading.rgb, air.transmittance * shading.a);
}

AirBetween air_to(vec2 uv, vec3 direction, float t) { return air_to(air_ray(uv, direction), t); }

// A surface's radiance as the camera sees it, fit for a half-float target.
vec4 through_air(vec3 surface, vec2 uv, vec3 direction, float t) {
    AirBetween air = air_to(uv, direction, t);
    return vec4(min(surface * air.transmittance + air.light, HALF_FLOAT_MAX), 1.0);
}
