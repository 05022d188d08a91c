// Scud: ragged shreds that condense in the damp air under a layer's clouds.
#include "clouds/shapes/envelope.glsl"
#include "clouds/shapes/erosion.glsl"

const vec2 SCUD_OUTLINE = vec2(-0.1, 0.05);  // in clouds' widths into the footprint: where it begins, and is full

float into_scud(Envelope e, SamplePoint at) {
    return min(e.footprint.into, outside_holes(at.p, at.altitude)) * form.per_cloud_size;
}

float scud_clearance(Envelope e, SamplePoint at) {
    return max((SCUD_OUTLINE.x - into_scud(e, at)) * form.cloud_size, at.altitude - SCUD_LEVELS.y * layer.base);
}

// Joins it to the cloud's own surface.
void add_scud(inout Surface surface, Envelope e, SamplePoint at) {
    const vec2 DENSITIES = vec2(0.045, 0.3);      // at a shred's rim, and inside
    const vec2 RIM_TO_INSIDE = vec2(-0.1, 0.15);  // in detail tiles, as is the next
    const float JOIN = 0.1;
    const vec2 THRESHOLDS = vec2(0.3, 0.08);  // of the noise, for the least scud and the most
    const vec2 DRYING = vec2(0.3, 0.4);       // added to that toward the levels' faces, and toward the cloud's outline
    const float FLATTENING = 2.0;
    const float SHRED_SIZE = 0.22;  // in noise tiles, as is the edge
    const float EDGE = 0.01;
    const float WISP_RELIEF = 0.6;
    float off_middle =
        (2.0 * at.altitude / max(layer.base, 1.0) - SCUD_LEVELS.x - SCUD_LEVELS.y) / (SCUD_LEVELS.y - SCUD_LEVELS.x);
    float lack = mix(THRESHOLDS.x, THRESHOLDS.y, layer.scud) +
                 dot(DRYING, vec2(square(off_middle), ramp(SCUD_OUTLINE.y, SCUD_OUTLINE.x, into_scud(e, at))));
    float clearance = scud_clearance(e, at);
    at.altitude *= FLATTENING;
    float depth = min((layer_shape_at(noise_space(at) + 0.5).g - lack) * SHRED_SIZE * form.noise_size, -clearance);
    float density = mix(DENSITIES.x, DENSITIES.y, ramp(RIM_TO_INSIDE.x, RIM_TO_INSIDE.y, in_detail_tiles(depth)));

    float share = ramp(-JOIN, JOIN, in_detail_tiles(depth - surface.depth));
    surface = Surface(max(surface.depth, depth), mix(surface.extinction, layer.extinction * density, share),
                      mix(surface.torn, 1.0, share), mix(surface.relief, WISP_RELIEF, share),
                      mix(surface.edge, EDGE * form.noise_size, share), surface.in_detail);
}
