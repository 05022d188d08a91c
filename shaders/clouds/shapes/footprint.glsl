// What the media of a layer share: its weather, and its noise.
#include "lib/plane_warp.glsl"
#include "clouds/shapes/clearings.glsl"
#include "clouds/shapes/layer.glsl"
#include "clouds/shapes/medium.glsl"
#include "clouds/shapes/noise.glsl"

uniform sampler2D front_map;

// See weather/footprint.frag.
struct Footprint {
    float into;  // metres
    float top;
    float decay;
    float into_anvil;
    float rain;
    vec2 in_map;
    float swell;  // what `into` has gained over the map's value
    float lift;   // of the whole layer, by the land
};

// Three long waves that bend the weather map and vary its cover, so that its tiles never look alike.
vec3 weather_waves(vec2 xz) {
    vec3 triangle = abs(fract(vec3(xz, 1.0) * form.waves) * 2.0 - 1.0);
    return triangle * triangle * (6.0 - 4.0 * triangle) - 1.0;
}

// See weather/upslope.frag. It stays over the land while the clouds blow through it.
vec3 upslope_at(vec2 xz) {
    vec2 place = xz * form.per_land + form.land_origin;
    vec2 uv = mix(place, warp_plane(place), form.land_warp);
    return textureLod(footprint_maps, vec3(uv, form.upslope_layer), 0.0).rgb;
}

Footprint footprint_at(vec2 xz, vec3 waves) {
    // How far the outlines move, in clouds' widths.
    const float WAVE_SWELL = 1.5;
    const float FRONT_SWELL = 0.42;
    const float STORM_DECAY = 0.35;
    vec2 in_map = xz * form.per_map + form.map_origin + waves.xy * form.bend;
    vec4 map = textureLod(footprint_maps, vec3(in_map, form.layer), 0.0);
    float swell = WAVE_SWELL * form.bend * (waves.x + waves.y * waves.z);
    if (layer_has(LAYER_FEATURE_FRONTS)) {
        vec2 uv =
            vec2(dot(form.to_fronts.xy, xz), form.to_fronts.x * xz.y - form.to_fronts.y * xz.x) + form.to_fronts.zw;
        float front = layer.fronts * textureLod(front_map, uv, 0.0).r;
        swell += FRONT_SWELL * front;
        map.a *= saturate(1.0 + 4.0 * front);
        if (layer_has(LAYER_FEATURE_ANVILS)) map.b += min(front, 0.0) * form.cloud_size;
    }
    swell *= form.cloud_size;
    float lift = 0.0;
    if (layer_has(LAYER_FEATURE_UPSLOPE)) {
        const float BANK_HEIGHT = 0.7;       // in thicknesses
        const vec2 DECAYS = vec2(0.7, 0.3);  // more in the lee, and less in a bank
        vec3 land = upslope_at(xz);
        vec2 lee_and_bank = max(vec2(-land.z, land.z), 0.0);
        swell += land.x;
        lift = land.y;
        map.g = mix(map.g, max(map.g, BANK_HEIGHT * layer.thickness), 0.6 * lee_and_bank.y);
        map.a *= 1.0 - lee_and_bank.x;
        if (!layer_has(LAYER_FEATURE_ANVILS))
            map.b = saturate(map.b + DECAYS.x * lee_and_bank.x - DECAYS.y * lee_and_bank.y);
    }
    return Footprint(map.r + swell, map.g, layer_has(LAYER_FEATURE_ANVILS) ? STORM_DECAY : map.b, map.b + swell, map.a,
                     in_map, swell, lift);
}

Footprint footprint_at(vec2 xz) { return footprint_at(xz, weather_waves(xz)); }

vec3 noise_space(SamplePoint at) { return form.to_noise * vec3(at.p.x, at.altitude, at.p.z); }
vec3 fibre_space(vec2 xz, float altitude) { return form.to_fibres * vec3(xz.x, altitude, xz.y) + form.fibre_origin; }

// The largest features. They come from the detail noise, since the shape noise's 8 bits would terrace them.
vec3 broad_space(vec3 in_noise) { return in_noise * BROAD_REPEATS + form.broad_origin; }
vec3 broad_lap() { return form.shape_lap * BROAD_REPEATS; }
vec2 broad_at(vec3 in_noise) { return detail_at(broad_space(in_noise), broad_lap()); }

// The layer's own shape noise.
vec4 layer_shape_at(vec3 in_noise) { return shape_at(in_noise + form.shape_origin, form.shape_lap); }
