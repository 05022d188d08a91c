// Rain is thin and smooth, so it takes long steps of its own, and only the beam is found at each of them. That draws
// its shafts. The rest of its light is found once, at its middle.
#include "clouds/lighting/source.glsl"
#include "clouds/march/lit_points.glsl"

const float RAIN_STRIDE = 150.0;  // metres, at the camera
const float RAIN_GROWTH = 0.08;   // and for each metre from it

struct Rain {
    float transmittance;
    vec4 to_points;  // its transmittance in front of each lit point
    float share;     // of the pixel,
    float in_front;  // and the part of that before a surface
    // Means over its share.
    float t;
    float entered;
    float beam;   // what is left of the key light,
    float sharp;  // and of that which was never turned, on its way in or out
};

Medium first_rain() { return media[max(findLSB(RAIN_SLOTS), 0)]; }

// The cloud on the ray hides it: the lit points lie at `distances`, and have those `shares`.
Rain march_rain(CloudRay ray, vec4 distances, vec4 shares) {
    const int MOST_STEPS = 200;
    ShellSpan span = shell_span(view.altitude, ray.direction.y, rain_shell.x, rain_shell.y, ray.limit);
    Rain rain = Rain(1.0, vec4(0.0), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
    float thinning = 1.0 - first_rain().albedo * forward_peak();
    float entered = 0.0;
    float t = span.start;
    float stride = point_on_ray(ray.direction, t).range * RAIN_GROWTH + RAIN_STRIDE;
    float shown = 1.0;
    int steps = 0;
    if (!ray.is_skipped && t < span.end) do {
            float size =
                min(stride / quality.cloud_steps, min(t < span.gap_start ? span.gap_start : NEVER, span.end) - t);
            SamplePoint at = point_on_ray(ray.direction, t + ray.jitter * size);
            MediaSample here = sample_media(RAIN_SLOTS, at, FULL, 0.0);
            float optical_depth = here.extinction * size;
            vec4 passed = clamp((distances - t) / size, 0.0, 1.0);
            shown = 1.0 - dot(shares, 1.0 - passed);
            float stopped = rain.transmittance * opacity(thinning * optical_depth);
            float share = shown * stopped;
            float shade = cloud_optical_depth(at.p) + terrain_optical_depth(at.p, at.altitude);
            float within = entered + 0.5 * optical_depth;

            rain.to_points += stopped * passed;
            rain.transmittance -= stopped;
            rain.share += share;
            rain.in_front += share * saturate((ray.front - t) / size);
            rain.t += share * (t + 0.5 * size);
            rain.entered += share * within;
            rain.beam += share * exp(-(1.0 - forward_peak()) * shade);
            rain.sharp += share * exp(-shade - forward_peak() * within);
            entered += optical_depth;
            t = skip_gap(span,
                         t + max(size, ray.jitter * size + min(here.clearance, here.next_face)) + 1e-6 * t + 1e-3);
            stride = at.range * RAIN_GROWTH + RAIN_STRIDE;
        } while (t < span.end && shown * rain.transmittance > SPENT && ++steps < MOST_STEPS);

    float per_share = 1.0 / (rain.share + 1e-20);
    return Rain(rain.transmittance, 1.0 - rain.to_points, rain.share, rain.in_front, rain.t * per_share,
                rain.entered * per_share, rain.beam * per_share, rain.sharp * per_share);
}

vec3 rain_source(Rain rain, vec3 direction) {
    Scatterer at = Scatterer(point_on_ray(direction, rain.t), direction, first_rain(), rain.entered);
    vec3 up = up_at(at.point.p, at.point.altitude);
    vec3 place = in_slices(at.point.p, at.point.altitude, 0.0);
    VolumeLight volume = read_volume(volume_scale(at.point.p), place, place, place);
    // Only light that has not been turned far is in the beam, so it has crossed little more than the ray has.
    vec3 key = beam_source(at, up, rain.entered, rain.beam, rain.sharp) +
               clouds.diffusion * volume_source(volume, 0.0, direction);
    return total_source(at, key, ambient_source(at, up, volume, vec3(0.0)));
}
