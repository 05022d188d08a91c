// Rain shafts and virga under a layer. The drops lag behind their cloud as they fall into slower air.
#include "clouds/media/placed.glsl"

const float HEAVY_RAIN_EXTINCTION = 4e-3;

MediumSample rain_medium(int index, Place at, int level) {
    select_layer(index);
    float fallen = max(layer.base - at.altitude, 0.0);
    vec2 source = at.p.xz + form.lean * (fallen * (1.0 + 1.5 * fallen / max(layer.base, 1.0)));
    vec4 map = footprint_at(source, weather_waves(source));
    float rain = map.a * saturate(outside_holes(vec3(source.x, 0.0, source.y), layer.base) / 300.0);
    float clearance = rain > 0.0 ? 0.0 : max(-map.r, 1.0);
    float stride = stride_for(at, 120.0, 400.0);
    float heavy = 0.6;
    if (level == FULL) {
    vec3 q = noise_space(vec3(source.x, 0.0, source.y), 0.04 * at.altitude) * 2.0;
    float streaks = 0.6 * textureLod(shape_noise, q + 2.0 * form.shape_origin, 0.0).g +
                    0.4 * textureLod(detail_noise, q * DETAIL_REPEATS + 2.0 * form.detail_origin, 0.0).g;
    // Heavier streaks fall farther before they dry.
    heavy = smooth_ramp(0.36, 0.66, streaks);
    }
    float wet = smooth_ramp(1.0, 0.2, fallen / (layer.base * layer.rain_reach * mix(0.4, 1.0, heavy) + 1.0));
    return medium_sample(HEAVY_RAIN_EXTINCTION * rain * mix(0.06, 1.0, heavy * heavy) * wet, clearance, stride);
}
