// Rain, snow and virga under a layer, in soft curtains. The drops lag behind their cloud as they fall into slower air.
#include "clouds/shapes/footprint.glsl"

MediumSample rain_medium(int index, SamplePoint at, int level) {
    const float HOLE_FADE = 300.0;
    const vec2 STREAK_WEIGHTS = vec2(4.7, 1.0);
    const vec2 STRIDES = vec2(200.0, 0.12);     // metres near by, and more for each metre away
    const float DEEPEST_STEP = 1.5;             // the optical depth of a step in its heaviest streaks
    const vec2 DRY_STRIDES = vec2(0.05, 0.04);  // in clouds, as rain sets in over twice that; or of the distance
    const float SLANTED = 0.7;                  // what the slant leaves of a level distance
    const float USUAL_HEAVINESS = 0.55;
    const float DRIES_FROM = 0.2;
    const float LIGHT_REACH = 0.4;  // light rain dries after this share of the way
    select_layer(index);
    float fallen = max(layer.base - at.altitude, 0.0);
    vec2 source = at.p.xz + form.lean * (fallen * (1.0 + form.shafts.curve * fallen / max(layer.base, 1.0)));
    Footprint footprint = footprint_at(source);
    float rain = footprint.rain * saturate(outside_holes(vec3(source.x, 0.0, source.y), layer.base) / HOLE_FADE);
    float clearance = rain > 0.0 ? 0.0 : max(-SLANTED * footprint.into, 1.0);
    float stride = min(STRIDES.x + STRIDES.y * at.range,
                       rain > 0.0 ? DEEPEST_STEP / (form.shafts.heaviest * max(rain, layer.precipitation))
                                  : max(DRY_STRIDES.x * form.cloud_size, DRY_STRIDES.y * at.range));
    if (level == BOUND) return medium_sample(0.0, clearance, stride);

    float heavy = USUAL_HEAVINESS;
    if (level == FULL) {
        vec3 in_noise = form.to_noise * vec3(source.x, form.shafts.stretch * at.altitude, source.y);
        vec2 streaks = vec2(layer_shape_at(in_noise).g,
                            detail_at(in_noise * DETAIL_REPEATS + form.detail_origin, form.detail_lap).g);
        heavy = smooth_ramp(-1.0, 1.0, dot(STREAK_WEIGHTS, streaks));
    }
    float wet =
        smooth_ramp(1.0, DRIES_FROM, fallen / (layer.base * layer.rain_reach * mix(LIGHT_REACH, 1.0, heavy) + 1.0));
    return medium_sample(form.shafts.heaviest * rain * mix(form.shafts.lightest, 1.0, heavy * heavy) * wet, clearance,
                         stride);
}
