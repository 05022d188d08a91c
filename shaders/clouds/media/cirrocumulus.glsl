// Cirrocumulus: patches of tiny white grains, ranked in ripples. The grains of an old patch have merged into larger
// ones.
#include "clouds/shapes/ice.glsl"

MediumSample cirrocumulus_medium(int index, SamplePoint at, int level) {
    const vec2 FADE = vec2(-0.25, 0.3);
    const vec4 WEIGHTS = vec4(2.0, 1.9, 0.34, 1.6);  // of grains, wisps, ripples and fibres
    const vec2 LIFTS = vec2(-0.25, 0.65);            // what the sum has added at a patch's rim, and in its middle
    const float SQUASH = 0.3;                        // grains stand through the sheet
    const float SWIRL = 0.25;
    const vec2 RESOLVED = vec2(0.08, 0.02);    // pixels, in noise tiles
    const vec3 MERGING = vec3(0.2, 0.8, 0.7);  // between these ages, by this much
    const vec2 GRAININESS = vec2(0.7, 2.5);    // its mean, and how it varies from place to place
    const float VEIL = 0.2;
    const vec3 FRAYING = vec3(2.0, 1.0, 4.0);  // a finer octave: its repeats, its weight, and how much sooner it fades
    const float DENSEST = 2.5;
    select_layer(index);
    IcePatch ice = ice_patch(at, FADE);
    float stride = ice_stride(at);
    if (level == BOUND) return medium_sample(0.0, ice.clearance, stride);

    vec4 map = ice_at(fibre_space(at.p.xz, 0.0).xy, vec2(1.0), at.blur);
    at.altitude = mix(layer.base, at.altitude, SQUASH);
    vec3 in_noise = noise_space(at);
    vec4 shape = layer_shape_at(in_noise);
    vec3 in_detail = in_noise * DETAIL_REPEATS + form.detail_origin + SWIRL * shape.bab;
    vec2 detail = detail_at(in_detail, form.detail_lap);
    float fray = detail_at(FRAYING.x * in_detail.yzx, FRAYING.x * form.detail_lap.yzx).g *
                 ramp(RESOLVED.x, RESOLVED.y, FRAYING.z * at.blur * form.per_noise_size);
    vec2 grains = saturate(GRAININESS.x + GRAININESS.y * broad_at(in_noise).g) *
                  vec2(layer.billows * mix(detail.r, shape.r, smooth_ramp(MERGING.x, MERGING.y, ice.decay) * MERGING.z),
                       layer.wisps * detail.g);
    float lumps =
        dot(WEIGHTS, vec4(grains * ramp(RESOLVED.x, RESOLVED.y, at.blur * form.per_noise_size), map.ab - 0.5)) +
        FRAYING.y * fray;
    float density = square(max(lumps + mix(LIFTS.x, LIFTS.y, ice.cover), 0.0)) * sqrt(ice.cover) +
                    VEIL * sqrt(ice.cover) * square(map.b + map.r);
    density /= 1.0 + density / DENSEST;
    return medium_sample(layer.extinction * min(density * ice_profile(ice.rise), form.peak_density), ice.clearance,
                         stride);
}
