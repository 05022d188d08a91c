// Cirrocumulus: patches of tiny white grains, ranked in ripples.
#include "clouds/media/ice.glsl"

MediumSample cirrocumulus_medium(int index, Place at, int level) {
    const vec2 FADE = vec2(-0.14, 0.2);
    const vec3 WEIGHTS = vec3(2.0, 1.8, 0.5);  // of grains, wisps and ripples
    const float SQUASH = 0.3;                  // grains stand through the sheet
    const float VEIL = 0.2;
    select_layer(index);
    IcePatch ice = ice_patch(at, FADE);
    float stride = ice_stride(at);
    if (level == BOUND) return medium_sample(0.0, ice.clearance, stride);

    vec4 map = ice_at(fibre_space(at.p.xz, 0.0).xy, at.blur);
    at.altitude = mix(layer.base, at.altitude, SQUASH);
    vec3 in_noise = noise_space(at);
    vec4 shape = shape_at(in_noise + form.shape_origin);
    vec2 detail = detail_at(in_noise * DETAIL_REPEATS + form.detail_origin + 0.1 * shape.bab);
    float resolved = ramp(0.08, 0.02, at.blur / form.noise_size);
    float grains = layer.billows * mix(detail.r, shape.r, smooth_ramp(0.2, 0.8, ice.decay) * 0.75);
    float lumps =
        dot(WEIGHTS, vec3(vec2(grains, layer.wisps * detail.g) * resolved, map.a - 0.5)) + 1.5 * (map.b - 0.5);
    float density = square(max(lumps + 0.9 * ice.cover - 0.25, 0.0)) * sqrt(ice.cover) + VEIL * ice.cover * map.b;
    return medium_sample(layer.extinction * min(density * ice_profile(ice.rise), form.peak_density), ice.clearance,
                         stride);
}
