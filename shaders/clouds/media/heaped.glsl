// Water cloud, from stratus to cumulonimbus. The weather gives a smooth envelope in metres, and noise displaces its
// surface at three scales. Working in distances gives dense cloud a real surface, and tells a ray how far it may skip.
#include "clouds/media/placed.glsl"

const float BILLOW_MEAN = 0.6;
const float BASE_RELIEF = 0.16;  // billows on the base, relative to those above

float detail_depth() { return 0.08 * form.noise_size; }

// The height profile: sides that draw in as they rise, under a cap.
float profile_depth(float into_footprint, float above_base, float top) {
    float rise = max(above_base, 0.0) / top;
    float slope = form.taper * (2.0 * rise + 0.5);
    float undercut = 0.08 * form.billow_depth * square(saturate(1.0 - 4.0 * rise));
    if (layer_has(SHAPED_PROFILE)) {
    // The artist's curve: six points, joined by straight lines.
    vec3 from_point = 5.0 * min(rise, 1.0) - vec3(0.0, 1.0, 2.0);
    float widening = dot(layer.lower_profile, max(1.0 - abs(from_point), 0.0)) +
                     dot(layer.upper_profile, max(1.0 - abs(from_point - 3.0), 0.0));
    into_footprint += widening * min(0.25 * form.cloud_size, 0.6 * top);
    }
    float side = (into_footprint + 0.1 * form.billow_depth - undercut - form.taper * rise * (rise + 0.5) * top) *
                 inversesqrt(1.0 + slope * slope);
    return smooth_min(side, 0.75 * (top - above_base), 0.3 * top);
}

// A wedge under the tropopause, flat above, that thins outward.
float anvil_depth(float into_anvil, float above_base) {
    float below_lid = 0.9 * layer.thickness - above_base;
    return smooth_min(0.16 * into_anvil + 0.04 * square(max(into_anvil, 0.0)) / 1e3 - 0.9 * below_lid,
                      below_lid + 0.03 * into_anvil, 0.03 * layer.thickness);
}

// Small clouds have shallow folds, or they would fall to crumbs.
float fold_depth_in(Envelope e) {
    return min(form.billow_depth, 0.8 * e.height) * mix(0.45, 1.0, saturate(1.5 * e.above_base / e.height)) *
           (1.0 - 0.8 * e.anvil);
}

Envelope heaped_envelope(vec3 p, float altitude) {
    vec3 waves = weather_waves(p.xz);
    float above_base = altitude - layer.base - form.base_swing * waves.z;
    vec4 map = footprint_at(p.xz - form.lean * above_base, waves);
    float swell = 1.5 * form.bend * form.cloud_size * (waves.x + waves.y * waves.z);

    Envelope e;
    e.altitude = altitude;
    e.above_base = above_base;
    e.height = map.g;
    e.rain = map.a;
    e.anvil = 0.0;
    e.ceiling = vec2(0.0);
    e.depth = profile_depth(map.r + swell, above_base, map.g);
    e.density = 1.0 + e.rain;
    if (layer_has(ANVILS)) {
    float anvil = anvil_depth(map.b + swell, above_base);
    e.anvil = smooth_ramp(-0.04, 0.08, (anvil - e.depth) / layer.thickness);
    float from_tower = anvil - e.depth - 0.05 * layer.thickness;
    e.depth = smooth_max(e.depth, anvil, 0.1 * layer.thickness);
    // Ice evaporates slowly, so an anvil ends in a veil and not at an edge.
    float inward = ramp(-0.07, 0.55, (map.b + swell) / form.cloud_size);
    e.density *= mix(1.0, (0.15 + 0.35 * inward) * square(inward), min(1.5 * e.anvil, 1.0));
    float near = min(inward + 0.06, 1.0);
    e.ceiling = vec2(layer.extinction * (1.2 + e.rain) * (0.15 + 0.35 * near) * square(near), min(0.5 * from_tower, 0.035 * form.cloud_size));
    // Where it is thick, its underside sags into pouches.
    e.anvil *= 1.0 - 0.55 * smooth_ramp(0.3, 1.0, inward);
    }
    add_placed_clouds(e, p);
    e.depth = min(e.depth, outside_holes(p, altitude));
    float reach = 0.32 * fold_depth_in(e) + 0.35 * detail_depth();
    e.clearance = max(-e.depth - reach, -e.above_base - BASE_RELIEF * form.billow_depth - 0.25 * detail_depth());
    return e;
}

Cloud heaped_body(vec3 p, Envelope e) {
    vec3 at = noise_space(p, e.altitude);
    vec4 noise = textureLod(shape_noise, at + form.shape_origin, 0.0);
    float fold_depth = fold_depth_in(e);
    // Folds that reach far outside the envelope are held back, or their tips would break off. What still strays there
    // has mixed with dry air, and is a veil and not a crumb.
    float strayed = max(-e.depth - 0.12 * fold_depth, 0.0);
    float folds = 1.5 * (noise.r - BILLOW_MEAN) * fold_depth - 0.9 * strayed;
    float diluted = saturate(strayed / (0.13 * fold_depth + 1.0));
    float base = e.above_base +
                 BASE_RELIEF * (noise.r - BILLOW_MEAN + 2.0 * (noise.g - 0.5)) * min(form.billow_depth, e.height);

    // Bases and small clouds are evaporating; tall tops are growing.
    float youth =
        e.above_base / (0.16 * min(form.noise_size, 4500.0)) + 3.5 * (noise.g - 0.5) + 0.75 - 1.9 * layer.wisps;
    Cloud cloud;
    cloud.torn = max(smooth_ramp(0.9, -0.2, youth), e.anvil);
    cloud.edge = min(form.noise_size, 3500.0) * mix(0.003 + 0.03 * diluted * diluted, 0.065, cloud.torn * cloud.torn);
    cloud.depth = smooth_min(e.depth + folds * (1.0 - 0.3 * cloud.torn) + 0.15 * cloud.torn * cloud.edge, 1.8 * base,
                             0.2 * fold_depth + 1.0);
    cloud.grain = 0.0;
    cloud.relief = 1.0 - 0.87 * e.anvil;
    cloud.extinction = layer.extinction * e.density;
    cloud.detail_at = at * DETAIL_REPEATS + form.detail_origin + (noise.bab - 0.5) * (0.06 + 0.14 * cloud.torn);
    return cloud;
}

// Detail fades to its mean as it shrinks below a pixel, and the edge widens instead.
Cloud heaped_detail(Cloud cloud, float footprint) {
    vec2 noise = textureLod(detail_noise, cloud.detail_at, 0.0).rg;
    float resolved = ramp(1.2, 0.25, footprint / detail_depth());
    cloud.depth +=
        cloud.relief * mix(noise.r - BILLOW_MEAN, 2.1 * (noise.g - 0.5), cloud.torn) * detail_depth() * resolved;
    cloud.edge = max(cloud.edge, min(0.7 * footprint, 0.06 * layer.thickness));
    return cloud;
}

Cloud heaped_grain(vec3 p, Cloud cloud, float footprint) {
    vec2 noise = textureLod(detail_noise, noise_space(p, altitude_of(p)) * GRAIN_REPEATS + form.grain_origin, 0.0).rg;
    float depth = cloud.relief * 0.014 * form.noise_size * (1.0 + 1.3 * cloud.torn);
    float resolved = ramp(1.0, 0.25, footprint / depth);
    cloud.grain = depth * mix(0.25, saturate(0.85 - mix(noise.r, 1.6 * noise.g - 0.2, cloud.torn)), resolved);
    cloud.depth -= cloud.grain;
    return cloud;
}

MediumSample heaped_medium(int index, Place at, int level) {
    select_layer(index);
    Envelope e = heaped_envelope(at.p, at.altitude);
    float stride = stride_for(at, 0.0026 * min(form.noise_size, 4500.0), layer.thickness / 40.0);
    if (level == BOUND) return medium_sample(0.0, e.clearance, stride);
    Cloud cloud = heaped_body(at.p, e);
    if (level >= FINE) cloud = heaped_detail(cloud, level == FULL ? at.blur : 0.0);
    float clearance = max(e.clearance, -cloud.depth * mix(0.55, 0.3, cloud.torn));
    if (level == COARSE) stride = min(layer.thickness / 16.0, 0.06 * form.noise_size);
    if (level < FULL) return medium_sample(blurred_extinction(cloud, at.blur), clearance, stride);
    cloud = heaped_grain(at.p, cloud, at.blur);
    stride = max(stride, max(0.15 * cloud.edge, min(0.6 / (cloud.extinction + 1e-6), 3.0 * stride)));
    return MediumSample(extinction_of(cloud), clearance, stride, e.ceiling);
}
