// Rain shafts and virga under a layer. The drops lag behind their cloud as they fall into slower air.
#include "clouds/media/placed.glsl"

const float HEAVY_RAIN_EXTINCTION = 4e-3;

vec2 rain_source(vec3 p, float fallen) { return p.xz + sheet.lean * (fallen * (1.0 + 1.5 * fallen / layer.base)); }

Envelope rain_envelope(vec3 p, float altitude) {
    vec2 source = rain_source(p, max(layer.base - altitude, 0.0));
    vec4 map = footprint_at(source, weather_waves(source));
    float rain = map.a * saturate(outside_holes(vec3(source.x, 0.0, source.y), layer.base) / 300.0);
    return smooth_envelope(altitude, rain > 0.0 ? -1.0 : max(-map.r, 1.0), rain);
}

Cloud rain_body(vec3 p, Envelope e) {
    float fallen = max(layer.base - e.altitude, 0.0);
    vec2 source = rain_source(p, fallen);
    vec3 at = noise_space(vec3(source.x, 0.0, source.y), 0.04 * e.altitude) * 2.0;
    float streaks = 0.6 * textureLod(shape_noise, at + 2.0 * sheet.shape_origin, 0.0).g +
                    0.4 * textureLod(detail_noise, at * DETAIL_REPEATS + 2.0 * sheet.detail_origin, 0.0).g;
    // Heavier streaks fall farther before they dry.
    float heavy = smooth_ramp(0.36, 0.66, streaks);
    float wet = smooth_ramp(1.0, 0.2, fallen / (layer.base * layer.rain_reach * mix(0.4, 1.0, heavy) + 1.0));
    return smooth_cloud(e, HEAVY_RAIN_EXTINCTION * e.density * mix(0.06, 1.0, heavy * heavy) * wet);
}
