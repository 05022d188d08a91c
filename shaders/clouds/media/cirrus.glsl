// Ice cloud: patches from the weather, combed into fibres by the wind, that trail as they fall.
#include "clouds/media/placed.glsl"

const float DENSEST_CIRRUS = 2.0;

float cirrus_patch(vec2 xz) {
    return smooth_ramp(-0.6, 0.35, footprint_at(xz, weather_waves(xz)).r / form.cloud_size);
}

MediumSample cirrus_medium(int index, Place place, int level) {
    select_layer(index);
    vec3 p = place.p;
    float density = cirrus_patch(p.xz) * saturate(outside_holes(p, place.altitude) / 1000.0);
    float rise = saturate((place.altitude - layer.base) / layer.thickness);
    vec2 trail = form.lean * (1.5 * layer.thickness * square(1.0 - rise));
    vec3 at = noise_space(p + vec3(trail.x, 0.0, trail.y), layer.base + 0.06 * rise * layer.thickness);
    // A swirl that is not stretched along the wind bends the fibres into hooks and plumes.
    vec3 swirl =
        textureLod(shape_noise, vec3(p.xz / form.map_size + form.map_origin, 0.3).xzy * vec3(2.0, 1.0, 2.0), 0.0)
            .gba -
        0.5;
    at += vec3(swirl.x, 0.45 * swirl.yz).yzx * (0.45 * layer.billows);
    float broad = textureLod(shape_noise, at + form.shape_origin, 0.0).g - 0.5;
    float strands = textureLod(detail_noise, at * DETAIL_REPEATS + form.detail_origin, 0.0).g - 0.5;
    float fibres = textureLod(detail_noise, at * GRAIN_REPEATS + form.grain_origin, 0.0).g - 0.5;

    // Strands and fibres scale the ice and never cut it away, so that dense plumes are combed too and end in a veil.
    float plume = square(max(0.5 * density + 0.04 + 0.9 * broad, 0.0));
    float combing = exp((3.6 * strands + 3.2 * fibres) * (0.5 + layer.wisps));
    float profile = 6.0 * rise * (1.0 - rise);
    return medium_sample(layer.extinction * min(1.5 * profile * density * plume * combing, DENSEST_CIRRUS),
                        density > 0.0 ? 0.0 : 1.0, stride_for(place, 300.0, layer.thickness / 5.0));
}
