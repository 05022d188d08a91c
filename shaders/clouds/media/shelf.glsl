// Shelves: thin sheets that the taller clouds shed into a stable layer, downwind of them.
#include "clouds/shapes/footprint.glsl"
#include "render/clouds/media/layer_media.hpp"

MediumSample shelf_medium(int index, SamplePoint at, int level) {
    // In clouds: how far they spread for the least shelves and the most, are blown, and take to fade in.
    const vec2 SPREADS = vec2(-0.1, 0.2);
    const float BLOWN = 0.3;
    const float FADE = 0.2;
    const float FULL_LEAN = 0.05;
    const vec4 WEIGHTS = vec4(0.2, 2.5, 1.2, 1.0);  // of 1, streaks, wisps and the cloud's height
    const float SWIRL = 0.2;
    const float THICKEST = 0.25;  // of the levels' span, each way
    const float UNDULATION = 0.6;
    const float STRIDE = 60.0;
    const float LEAST_STEPS = 8.0;
    select_layer(index);
    Footprint footprint =
        footprint_at(at.p.xz - (BLOWN * form.cloud_size) * form.lean / (length(form.lean) + FULL_LEAN));
    float into = min(footprint.into + mix(SPREADS.x, SPREADS.y, layer.shelves) * form.cloud_size,
                     outside_holes(at.p, at.altitude));
    float stride = stride_for(at, STRIDE, (SHELF_LEVELS.y - SHELF_LEVELS.x) * layer.thickness / LEAST_STEPS);
    if (level == BOUND) return medium_sample(0.0, -into, stride);

    vec4 shape = shape_at(fibre_space(at.p.xz, 0.0), form.fibre_lap);
    float wisps =
        detail_at(noise_space(at) * DETAIL_REPEATS + form.detail_origin + SWIRL * shape.bab, form.detail_lap).g;
    float fullness = saturate(into / (FADE * form.cloud_size)) *
                     saturate(dot(WEIGHTS, vec4(1.0, shape.g, wisps, footprint.top / layer.thickness)));
    float off_middle =
        ((at.altitude - layer.base) / layer.thickness - SHELF_LEVELS.x) / (SHELF_LEVELS.y - SHELF_LEVELS.x) - 0.5 -
        UNDULATION * shape.r;
    float density = square(fullness) * saturate(1.0 - square(off_middle / THICKEST));
    return medium_sample(SHELF_DENSITY * layer.extinction * density, max(-into, 0.0), stride);
}
