// The light that one point of cloud sends toward the camera.
#include "clouds/ambient.glsl"
#include "clouds/eddington.glsl"
#include "clouds/medium.glsl"
#include "clouds/optics.glsl"
#include "clouds/shadow.glsl"
#include "lib/transport.glsl"

uniform sampler2D own_shadow_map;
uniform ShadowFrame own_shadow_frame;

// FIT
const float SURFACE_SCALE = 0.8;
const float TYPICAL_MU = 0.6;
const float MU_PRIOR = 0.5;
const float TOWARD_SCALE = 1.0;
const float BEHIND_SCALE = 1.0;
const float CONE_BLUR = 0.6;
const float SIDE_SHARE = 0.7;
const float SIDE_DEPTH = 1.0;
const float NEIGHBOUR_GLOW = 0.3;
const float FAR_SCALE = 1.0;
const float DIFFUSE_GAIN = 1.0;
const float CREASE_GLOW = 0.01;
// END

// What stays the same along a ray.
struct RayLighting {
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
    vec3 scale = vec3(1.0);  // extinction, contribution, anisotropy
    for (int i = 0; i < 4; ++i) {
        ray.octave_phases[i] = scale.y * cloud_phase(cos_angle, scale.z) / (1.0 - layer.albedo * forward_peak());
        if (i < 3) ray.octave_rates[i] = i + 1 < clouds.octaves.count ? scale.x * forward_peak() : 0.0;
        scale *= vec3(clouds.octaves.extinction, clouds.octaves.contribution, clouds.octaves.anisotropy);
    }
    ray.powder = clouds.powder * ramp(0.7, -0.3, cos_angle);
    float top = layer.base + layer.thickness;
    ray.from_above = clouds.ambient * ambient_light(AMBIENT_FROM_ABOVE, medium == RAIN ? sheet.bottom : top);
    ray.from_below = clouds.ambient * ambient_light(AMBIENT_FROM_BELOW, sheet.bottom);
    vec3 neighbours = clouds.ambient * ambient_light(AMBIENT_MEAN, mix(layer.base, top, 0.4));
    ray.from_sides = mix(0.5 * (ray.from_above + ray.from_below), neighbours, NEIGHBOUR_GLOW);
    float angle = 2.0 * PI * random;
    ray.cone = 0.08 * (own_shadow_frame.basis[0] * cos(angle) + own_shadow_frame.basis[1] * sin(angle));
    return ray;
}

// Optical depths from a point to where its cloud ends.
struct Surroundings {
    float toward;  // the light
    float behind;
    float nearest;
    float above;
    float below;
    float beside;
    float doubt;  // about how far off the short ones may be
};

// Toward the light: cone samples over stretches of growing length, then the shadow map.
float optical_depth_to_light(vec3 p, RayLighting ray, float footprint) {
    const float GROWTH = pow(14.0, 1.0 / float(LIGHT_SAMPLES - 1));
    float sum = 0.0;
    float from = 0.0;
    float to = 0.014 * sheet.noise_size;
    for (int i = 0; i < LIGHT_SAMPLES; ++i) {
        vec3 q = p + (key_light.direction + ray.cone * ((i & 1) == 0 ? 1.0 : -1.0)) * (0.5 * (from + to));
        Cloud cloud = cloud_body(q, cloud_envelope(q, altitude_of(q)));
        if (2 * i < LIGHT_SAMPLES) cloud = cloud_detail(cloud, footprint);
        sum += (to - from) * blurred_extinction(cloud, CONE_BLUR * (to - from));
        from = to;
        to *= GROWTH;
    }
    return TOWARD_SCALE * sum + FAR_SCALE * shadow_optical_depth(own_shadow_map, own_shadow_frame, p + key_light.direction * from);
}

Surroundings heaped_surroundings(vec3 p, Envelope e, Cloud cloud, RayLighting ray, float footprint) {
    float near = 0.04 * sheet.noise_size;
    float far = 0.2 * sheet.noise_size;
    float behind = near * coarse_extinction(p - key_light.direction * (0.5 * near), near) +
                   far * coarse_extinction(p - key_light.direction * (near + 0.5 * far), far);
    // A point deep in the envelope is in a crease or under the cloud, and sees little sky.
    float buried = smooth_max(e.depth + 0.1 * sheet.billow_depth, 0.0, 0.5 * sheet.billow_depth + 1.0);
    float nearest = SURFACE_SCALE * extinction_of(cloud) * max(cloud.depth - 0.6 * cloud.edge, 0.4 * cloud.depth);
    return Surroundings(optical_depth_to_light(p, ray, footprint), BEHIND_SCALE * behind, nearest,
                        cloud.extinction * buried, cloud.extinction * max(e.above_base, 0.0) + nearest,
                        cloud.extinction * buried * SIDE_DEPTH, MU_PRIOR);
}

// A medium that fills its shell is as good as endless to the sides.
Surroundings level_surroundings(vec3 p, Envelope e, Cloud cloud) {
    float above = cloud.extinction * max(e.depth, 0.0);
    float below = cloud.extinction * max(e.above_base, 0.0);
    float mu = dot(up_at(p, e.altitude), key_light.direction);
    return Surroundings(shadow_optical_depth(own_shadow_map, own_shadow_frame, p), (mu > 0.0 ? below : above) / max(abs(mu), 0.02),
                        min(above, below), above, below, NEVER, 1e-3);
}

// `entered` is the optical depth that the view ray has crossed in this cloud.
SlabPoint like_slab(Surroundings around, float entered) {
    float prior = around.doubt;
    float light_mu = (around.nearest + TYPICAL_MU * prior) / (min(around.toward, around.behind) + prior);
    // The ray came in through the lit face if that is the face whose depth grows as it goes.
    float lit_depth = around.toward * min(light_mu, 1.0);
    float dark_depth = around.behind * min(light_mu, 1.0);
    float view_mu = (dark_depth < lit_depth ? dark_depth + TYPICAL_MU * prior : -lit_depth - TYPICAL_MU * prior) / (entered + prior);
    view_mu *= saturate(abs(dark_depth - lit_depth) / (dark_depth + lit_depth + prior) * 2.0);
    return SlabPoint(around.toward, around.behind, clamp(light_mu, 0.02, 1.0), clamp(view_mu, -1.0, 1.0));
}

// The beam, scattered once out of its forward peak. Each scattering within the peak, on the way in or out, has blurred
// it: light passes from octave to octave, each with a wider phase function.
float beam_source(RayLighting ray, float toward, float entered) {
    vec3 not_passed = exp(-ray.octave_rates * (toward + entered));
    vec4 shares = vec4(not_passed, 1.0) - vec4(0.0, not_passed);
    return dot(ray.octave_phases, shares) * exp(-(1.0 - layer.albedo * forward_peak()) * toward);
}

vec3 ambient_source(Surroundings around, RayLighting ray, float g) {
    vec3 level = mix(ray.from_below, ray.from_above, share_from_face(around.above, around.below, g));
    return mix(level, ray.from_sides, SIDE_SHARE * diffuse_transmittance(around.beside, g));
}

vec3 cloud_source(vec3 p, Envelope e, Cloud cloud, RayLighting ray, float entered, float footprint) {
    Surroundings around;
    if (medium == HEAPED) {
        around = heaped_surroundings(p, e, cloud, ray, footprint);
    } else {
        around = level_surroundings(p, e, cloud);
    }
    float g = cloud_anisotropy();
    SlabPoint slab = like_slab(around, entered);
    float diffuse = medium == RAIN ? 0.0 : clouds.diffusion * diffuse_source(slab, g, forward_peak()) * survival(around.toward * slab.light_mu, layer.albedo, g);
    if (medium == HEAPED) diffuse *= DIFFUSE_GAIN + CREASE_GLOW * smooth_ramp(-0.3, 0.3, e.depth / sheet.billow_depth) * ramp(30.0, 0.0, around.toward);
    float powder = 1.0 - ray.powder * exp(-0.1 * min(around.toward + around.behind, 3.0 * around.nearest + 6.0));
    vec3 key = key_light_at(p, e.altitude) * (cloud_visibility(p) * (beam_source(ray, around.toward, entered) + diffuse) * powder);
    return layer.albedo * (key + ambient_source(around, ray, g) * survival(around.nearest, layer.albedo, g));
}
