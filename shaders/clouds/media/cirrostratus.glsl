// Cirrostratus: a milky veil, faintly fibrous.
#include "clouds/shapes/ice.glsl"

MediumSample cirrostratus_medium(int index, SamplePoint at, int level) {
    const vec2 FADE = vec2(-0.25, 0.35);
    const float FIBRE_CONTRAST = 1.6;
    select_layer(index);
    IcePatch ice = ice_patch(at, FADE);
    float stride = ice_stride(at);
    if (level == BOUND) return medium_sample(0.0, ice.clearance, stride);

    vec4 map = ice_at(ice_uv(at, ice.rise), vec2(1.0), at.blur);
    // The fibres show most where the veil thins out.
    float combing = exp(FIBRE_CONTRAST * layer.wisps * (map.b - 0.5) * (2.0 - ice.cover));
    return medium_sample(layer.extinction * min(square(ice.cover) * combing * ice_profile(ice.rise), form.peak_density),
                         ice.clearance, stride);
}
