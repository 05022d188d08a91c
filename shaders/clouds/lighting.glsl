// The light that one point of cloud sends toward the camera.
#include "clouds/ambient.glsl"
#include "clouds/medium.glsl"
#include "clouds/optics.glsl"
#include "clouds/shadow.glsl"
#include "lib/transport.glsl"

uniform sampler2D own_shadow_map;
uniform ShadowFrame own_shadow_frame;

// What stays the same along a ray.
struct RayLighting {
    vec4 octave_phases;  // each times its contribution
    vec4 octave_extinctions;
    float powder;
    vec3 from_above;
    vec3 from_below;
    vec3 cone;  // a random offset across the light, per metre along it
};

RayLighting ray_lighting(vec3 direction, float random) {
    float cos_angle = dot(direction, key_light.direction);
    RayLighting ray;
    vec3 scale = vec3(1.0);  // extinction, contribution, anisotropy
    for (int i = 0; i < 4; ++i) {
        ray.octave_phases[i] = i < clouds.octaves.count ? scale.y * cloud_phase(cos_angle, scale.z) : 0.0;
        ray.octave_extinctions[i] = scale.x;
        scale *= vec3(clouds.octaves.extinction, clouds.octaves.contribution * layer.albedo, clouds.octaves.anisotropy);
    }
    ray.powder = clouds.powder * ramp(0.7, -0.3, cos_angle);
    ray.from_above = clouds.ambient * ambient_light(AMBIENT_FROM_ABOVE, MEDIUM == RAIN ? sheet.bottom : layer.base + layer.thickness);
    ray.from_below = clouds.ambient * ambient_light(AMBIENT_FROM_BELOW, sheet.bottom);
    float angle = 2.0 * PI * random;
    ray.cone = 0.08 * (own_shadow_frame.basis[0] * cos(angle) + own_shadow_frame.basis[1] * sin(angle));
    return ray;
}

// Optical depth toward the light: cone samples over stretches of growing length, then the shadow map.
float optical_depth_to_light(vec3 p, Envelope e, RayLighting ray, float footprint) {
    float sum = 0.0;
    float from = 0.0;
#if MEDIUM == HEAPED
    float to = 0.014 * sheet.noise_size;
    const float GROWTH = pow(14.0, 1.0 / float(LIGHT_SAMPLES - 1));
    for (int i = 0; i < LIGHT_SAMPLES; ++i) {
        vec3 q = p + (key_light.direction + ray.cone * ((i & 1) == 0 ? 1.0 : -1.0)) * (0.5 * (from + to));
        Envelope there = cloud_envelope(q, altitude_of(q));
        Cloud cloud = cloud_body(q, there);
        if (2 * i < LIGHT_SAMPLES) cloud = cloud_detail(q, there, cloud, footprint);
        sum += (to - from) * blurred_extinction(cloud, 0.6 * (to - from));
        from = to;
        to *= GROWTH;
    }
#endif
    return sum + shadow_optical_depth(own_shadow_map, own_shadow_frame, p + key_light.direction * from);
}

// Optical depth away from the light: how much cloud there is to send light back.
float optical_depth_behind(vec3 p, Envelope e, Cloud cloud) {
#if MEDIUM == HEAPED
    float reach = 0.1 * sheet.noise_size;
    float near = 0.25 * reach * blurred_extinction(cloud, 0.25 * reach);
    return near + reach * coarse_extinction(p - key_light.direction * (0.6 * reach), reach);
#else
    float mu = key_light.direction.y;
    return cloud.extinction * (mu > 0.0 ? e.above_base : e.height - e.above_base) / max(abs(mu), 0.1);
#endif
}

// Light scattered so often that it has no direction left, per unit of illuminance, from the Eddington solution for a
// slab: it builds up over the first transport length, and falls linearly to the far side, where it escapes.
float diffuse_light(float toward, float behind) {
    const float EXTRAPOLATION = 2.0 / 3.0;
    float transport = 1.0 - cloud_anisotropy();
    float entry = transport * toward + EXTRAPOLATION;
    float exit = transport * behind + EXTRAPOLATION;
    float built_up = 1.0 - 0.55 * exp(-transport * toward);
    float scattered = opacity(0.35 * (toward + behind));
    float survival = exp(-sqrt(3.0 * (1.0 - layer.albedo) * transport) * (toward + 2.0));
    return 1.1 / PI * exit / (entry + exit) * built_up * scattered * survival;
}

vec3 ambient_source(Envelope e, Cloud cloud, RayLighting ray) {
    float g = cloud_anisotropy();
#if MEDIUM == HEAPED
    // A point deep in the envelope is in a crease or under the cloud, and sees little sky.
    float buried = smooth_max(e.depth + 0.1 * sheet.billow_depth, 0.0, 0.5 * sheet.billow_depth + 1.0);
    float open = diffuse_transmittance(cloud.extinction * buried, g);
    float sky = open * mix(0.55, 0.9, saturate(e.above_base / e.height));
    float ground = max(diffuse_transmittance(cloud.extinction * max(e.above_base, 0.0), g) * 0.75, 0.35 * open);
#else
    float sky = 0.5 * diffuse_transmittance(cloud.extinction * max(e.depth, 0.0), g);
    float ground = 0.5 * diffuse_transmittance(cloud.extinction * max(e.above_base, 0.0), g);
#endif
    return ray.from_above * sky + ray.from_below * ground;
}

vec3 cloud_source(vec3 p, Envelope e, Cloud cloud, RayLighting ray, float footprint) {
    float toward = optical_depth_to_light(p, e, ray, footprint);
    float behind = optical_depth_behind(p, e, cloud);
    float octaves = dot(ray.octave_phases, exp(-toward * ray.octave_extinctions));
    float diffuse = MEDIUM == RAIN ? 0.0 : clouds.diffusion * diffuse_light(toward, behind);
    float powder = 1.0 - ray.powder * exp(-0.5 * min(toward + 0.2 * behind, 20.0));
    vec3 key = key_light_at(p, e.altitude) * (cloud_visibility(p) * (octaves + diffuse) * powder);
    return layer.albedo * (key + ambient_source(e, cloud, ray) * (1.0 - 0.5 * e.rain));
}
