// Lenticular cloud: smooth lenses in the crests of a standing wave. Layers of moister and drier air make a stack of
// plates. A lens's depth runs from 0 at its surface toward 1 in its middle.
#include "clouds/shapes/footprint.glsl"

MediumSample lenticular_medium(int index, SamplePoint at, int level) {
    const float WIDEST = 0.22;  // in clouds: a lens this far into its footprint is half full
    // In thicknesses: the height of a lens's rim, how far its middle arches, and the least that a unit of depth is.
    const float RIM = 0.25;
    const float ARCH = 0.2;
    const float DEPTH_UNIT = 0.25;
    const vec2 FALL_OFFS = vec2(3.2, 1.5);  // below its middle and above
    const float PLATES = 1.1;               // tiles of noise in the layer's height
    const float PLATE_DEPTH = 0.8;
    const float FRINGE = 0.4;
    const float REACH = 0.4;         // of plates and fringe together
    const float DRY_DENSITY = 0.03;  // between the plates
    const vec2 DRY_TO_MOIST = vec2(-0.08, 0.2);
    const float EDGE = 0.6;
    const vec2 STEPS = vec2(70.0, 14.0);  // in a thickness, for the view and for the shadows
    select_layer(index);
    Footprint footprint = footprint_at(at.p.xz);
    float into = min(footprint.into, outside_holes(at.p, at.altitude)) / (WIDEST * form.cloud_size);
    float fullness = into / (1.0 + abs(into));
    // Heights follow the streamlines, which arch over the crest.
    float height = (at.altitude - layer.base) / layer.thickness - ARCH * fullness - RIM;
    float depth = fullness - abs(height) * (height > 0.0 ? FALL_OFFS.y : FALL_OFFS.x);
    float metres = DEPTH_UNIT * layer.thickness;
    float stride = level == COARSE ? layer.thickness / STEPS.y
                                   : stride_for(at, layer.thickness / STEPS.x, layer.thickness / STEPS.x);
    float clearance = max(-(into + REACH) * 0.5 * WIDEST * form.cloud_size, -(depth + REACH) * metres);
    if (level == BOUND) return medium_sample(0.0, clearance, stride);

    float plates = detail_at(vec3(fibre_space(at.p.xz, 0.0).xz, PLATES * height), vec3(form.fibre_lap.xz, 0.0)).g;
    float fringe = detail_at(noise_space(at) * DETAIL_REPEATS + form.detail_origin, form.detail_lap).g;
    depth += saturate(1.0 + depth / REACH) *
             (layer.billows * PLATE_DEPTH * plates + FRINGE * layer.wisps * footprint.decay * fringe);
    float moist = mix(DRY_DENSITY, 1.0, smooth_ramp(DRY_TO_MOIST.x, DRY_TO_MOIST.y, plates));
    return medium_sample(Body(layer.extinction * moist, depth * metres, EDGE * metres, 0.0),
                         max(clearance, -0.5 * depth * metres), stride);
}
