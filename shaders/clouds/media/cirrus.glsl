// Ice cloud: patches from the weather, combed into fibres by the wind, that trail as they fall.
#include "clouds/media/placed.glsl"

const float DENSEST_CIRRUS = 2.0;

float cirrus_patch(vec2 xz) {
    return smooth_ramp(-0.2, 0.4, footprint_at(xz, weather_waves(xz)).r / sheet.cloud_size);
}

Envelope cirrus_envelope(vec3 p, float altitude) {
    float density = cirrus_patch(p.xz) * saturate(outside_holes(p, altitude) / 1000.0);
    return smooth_envelope(altitude, density > 0.0 ? -1.0 : 1.0, density);
}

Cloud cirrus_body(vec3 p, Envelope e) {
    float rise = saturate(e.above_base / e.height);
    vec2 trail = sheet.lean * (12.0 * e.height * square(1.0 - rise));
    vec3 at = noise_space(p + vec3(trail.x, 0.0, trail.y), sheet.bottom + 0.25 * e.above_base);
    vec4 broad = textureLod(shape_noise, at + sheet.shape_origin, 0.0);
    vec3 bend = vec3(broad.ba - 0.5, broad.g - 0.5) * (0.3 * layer.billows);
    vec2 strands = textureLod(detail_noise, at * DETAIL_REPEATS + sheet.detail_origin + bend, 0.0).rg;
    float fibres = textureLod(detail_noise, at * GRAIN_REPEATS + sheet.grain_origin + 5.0 * bend + 0.2 * strands.g, 0.0).g;

    float amount = e.density * 0.62 - 0.42 + 1.1 * (broad.g - 0.5) + (0.9 * (strands.g - 0.5) + 0.4 * (fibres - 0.5)) * (0.5 + layer.wisps);
    float profile = 6.0 * rise * (1.0 - rise);
    return smooth_cloud(e, layer.extinction * min(profile * e.density * 4.0 * square(max(amount + 0.1, 0.0)), DENSEST_CIRRUS));
}

float cirrus_column(vec2 xz) { return layer.extinction * layer.thickness * 0.4 * square(cirrus_patch(xz)); }
