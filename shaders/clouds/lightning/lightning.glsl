// Lightning's light in cloud. It diffuses through the cloud between, so that thick folds stand dark against thin ones.
// The numbers were chosen by eye.
#include "clouds/lightning/flash.glsl"
#include "clouds/density/media_set.glsl"
#include "clouds/optics/optics.glsl"
#include "lib/transport.glsl"

// Toward a light, in stretches that grow. The nearest counts for more, since it gives the relief.
float depth_toward_flash(vec3 p, vec3 offset, int samples) {
    const float FIRST = 70.0;  // metres
    const float NEAR_WEIGHT = 3.0;
    float whole = length(offset);
    float growth = pow(max(whole / FIRST, 1.0), 1.0 / float(samples - 1));
    vec2 stretch = vec2(0.0, min(FIRST, whole));
    float depth = 0.0;
    int i = 0;
    do {
        float span = stretch.y - stretch.x;
        SamplePoint at = point_off_ray(p + offset * ((stretch.x + 0.5 * span) / whole), 0.5 * span + 1.0);
        depth += (i == 0 ? NEAR_WEIGHT : 1.0) * span * sample_media(CLOUD_SLOTS, at, COARSE, 0.0).extinction;
        stretch = vec2(stretch.y, stretch.y * growth);
    } while (++i < samples);
    return depth;
}

vec3 lightning_source(vec3 p, vec3 direction) {
    vec3 sum = vec3(0.0);
#if LIGHTNING
    const float LEAK = 0.002;    // out of the cloud's sides, per optical depth
    const float TRAPPING = 5.0;  // light that cannot leave builds up
    // Diffuse light takes many ways, so one line tells only part of what it crosses.
    const float DETOUR = 0.55;
    const float USUAL_EXTINCTION = 0.04;
    const float BLURRED_G = 0.6;        // of the beam's phase function
    const ivec2 SAMPLES = ivec2(4, 3);  // toward the core, and toward the stroke
    int i = 0;
    if (flash.intensity.g > 0.0) do {
            FlashLight light = flash_light(p, i == 1);
            float depth = depth_toward_flash(p, light.offset, i == 0 ? SAMPLES.x : SAMPLES.y);
            float beam = exp(-(1.0 - cloud_anisotropy()) * depth);
            float around = mix(depth, USUAL_EXTINCTION * length(light.offset), i == 1 ? 0.0 : DETOUR);
            float diffused =
                TRAPPING / PI * (1.0 - beam) * diffuse_transmittance(around, cloud_anisotropy()) * exp(-LEAK * around);
            sum += light.illuminance *
                   (diffused + beam * henyey_greenstein_phase(dot(direction, normalize(light.offset)), BLURRED_G));
        } while (++i < 2 && flash.stroke_share > 0.0);
#endif
    return sum;
}
