// Scud: ragged shreds that condense in the damp air under a layer's clouds.
#include "clouds/shapes/erosion.glsl"
#include "clouds/shapes/placed_clouds.glsl"
#include "render/clouds/media/layer_media.hpp"

MediumSample scud_medium(int index, SamplePoint at, int level) {
    const vec2 DENSITIES = vec2(0.045, SCUD_DENSITY);  // at a shred's rim, and inside
    const vec2 RIM_TO_INSIDE = vec2(-0.1, 0.15);       // in detail tiles
    const vec2 THRESHOLDS = vec2(0.3, 0.08);           // of the noise, for the least scud and the most
    const vec2 DRYING = vec2(0.3, 0.4);     // added to that toward the levels' faces, and toward the cloud's outline
    const vec2 OUTLINE = vec2(-0.1, 0.05);  // in clouds
    const float FLATTENING = 2.0;
    const float SHRED_SIZE = 0.22;  // in noise tiles, as is the edge
    const float EDGE = 0.01;
    const float WISP_RELIEF = 0.6;
    const vec2 STRIDES = vec2(20.0, 100.0);  // metres, for the view and for the shadows
    const float LEAST_STEPS = 12.0;
    select_layer(index);
    float into = min(footprint_at(at.p.xz).into, outside_holes(at.p, at.altitude)) / form.cloud_size;
    float clearance = (OUTLINE.x - into) * form.cloud_size;
    float stride = stride_for(at, level == COARSE ? STRIDES.y : STRIDES.x,
                              (SCUD_LEVELS.y - SCUD_LEVELS.x) * layer.base / LEAST_STEPS + 1.0);
    if (level == BOUND) return medium_sample(0.0, clearance, stride);

    float off_middle = 2.0 * ramp(SCUD_LEVELS.x, SCUD_LEVELS.y, at.altitude / max(layer.base, 1.0)) - 1.0;
    at.altitude *= FLATTENING;
    vec3 in_noise = noise_space(at);
    vec4 shape = layer_shape_at(in_noise + 0.5);
    float lack = mix(THRESHOLDS.x, THRESHOLDS.y, layer.scud) +
                 dot(DRYING, vec2(square(off_middle), ramp(OUTLINE.y, OUTLINE.x, into)));
    float depth = (shape.g - lack) * SHRED_SIZE * form.noise_size;
    float density = mix(DENSITIES.x, DENSITIES.y, ramp(RIM_TO_INSIDE.x, RIM_TO_INSIDE.y, depth / detail_tile()));
    Surface surface = Surface(depth, layer.extinction * density, 1.0, WISP_RELIEF, EDGE * form.noise_size,
                              detail_place(in_noise, shape));
    return erode(surface, at, level, clearance, stride);
}
