// Shelves: thin sheets that the taller clouds shed into a stable layer, and that outlast them.
#include "clouds/media/placed.glsl"

MediumSample shelf_medium(int index, Place at, int level) {
    const vec2 LEVELS = vec2(0.3, 0.44);  // in the layer's thicknesses
    const float DENSITY = 0.15;
    const vec2 SPREADS = vec2(-0.1, 0.2);  // in clouds, for the least shelves and the most
    const float BLOWN = 0.3;
    const float THICKEST = 0.25;  // of the levels' span, each way
    select_layer(index);
    float span = (LEVELS.y - LEVELS.x) * layer.thickness;
    Footprint footprint = footprint_at(at.p.xz - (BLOWN * form.cloud_size) * form.lean / (length(form.lean) + 0.05));
    float into = min(footprint.into + mix(SPREADS.x, SPREADS.y, layer.shelves) * form.cloud_size,
                     outside_holes(at.p, at.altitude));
    float stride = stride_for(at, 60.0, span / 8.0);
    if (level == BOUND) return medium_sample(0.0, -into, stride);

    vec4 shape = shape_at(fibre_space(at.p.xz, 0.0));
    float wisps = detail_at(noise_space(at) * DETAIL_REPEATS + form.detail_origin + 0.2 * shape.bab).g;
    float fullness = saturate(5.0 * into / form.cloud_size) *
                     saturate(0.2 + 2.5 * shape.g + 1.2 * wisps + footprint.top / layer.thickness);
    float off_middle =
        ((at.altitude - layer.base) / layer.thickness - LEVELS.x) / (LEVELS.y - LEVELS.x) - 0.5 - 0.6 * shape.r;
    float density = square(fullness) * saturate(1.0 - square(off_middle / THICKEST));
    return medium_sample(DENSITY * layer.extinction * density, max(-into, 0.0), stride);
}
