// Scud: ragged shreds that condense in the damp air under a layer's clouds.
#include "clouds/media/erosion.glsl"
#include "clouds/media/placed.glsl"

MediumSample scud_medium(int index, Place at, int level) {
    const vec2 LEVELS = vec2(0.6, 0.95);  // as shares of the base's altitude
    const float DENSITY = 0.3;
    const vec2 THRESHOLDS = vec2(0.3, 0.08);  // of the noise, for the least scud and the most
    const float FLATTENING = 2.0;
    const float SHRED_SIZE = 0.22;  // in noise tiles
    select_layer(index);
    float into = min(footprint_at(at.p.xz).into, outside_holes(at.p, at.altitude)) + 0.1 * form.cloud_size;
    float stride = stride_for(at, level == COARSE ? 100.0 : 20.0, 0.03 * layer.base + 1.0);
    if (level == BOUND) return medium_sample(0.0, -into, stride);

    float off_middle = 2.0 * ramp(LEVELS.x, LEVELS.y, at.altitude / max(layer.base, 1.0)) - 1.0;
    at.altitude *= FLATTENING;
    vec3 in_noise = noise_space(at);
    vec4 shape = shape_at(in_noise + form.shape_origin + 0.5);
    float lack = mix(THRESHOLDS.x, THRESHOLDS.y, layer.scud) + 0.3 * square(off_middle) +
                 0.4 * ramp(0.15 * form.cloud_size, 0.0, into);
    float depth = (shape.g - lack) * SHRED_SIZE * form.noise_size;
    float extinction = DENSITY * layer.extinction * mix(0.15, 1.0, ramp(-0.1, 0.15, depth / detail_tile()));
    MediumSample found =
        erode(Surface(depth, extinction, 1.0, 0.6, 0.01 * form.noise_size, detail_place(in_noise, shape)), at, level,
              -into, stride);
    // It has no surface worth shading.
    if (level == RELIEF) found.clearance = max(found.clearance, 0.0);
    return found;
}
