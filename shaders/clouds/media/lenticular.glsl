// Lenticular cloud: smooth lenses in the crests of a standing wave. Layers of moister and drier air make a stack of
// plates.
#include "clouds/media/placed.glsl"

MediumSample lenticular_medium(int index, Place at, int level) {
    const float WIDEST = 0.22;  // in clouds: a lens this deep fills the layer
    const float ARCH = 0.2;     // in thicknesses
    const float PLATES = 0.5;   // tiles of noise in the layer's height
    const float PLATE_DEPTH = 0.5;
    const float FRINGE = 0.35;
    const float EDGE = 0.6;
    select_layer(index);
    Footprint footprint = footprint_at(at.p.xz);
    float into = min(footprint.into, outside_holes(at.p, at.altitude)) / (WIDEST * form.cloud_size);
    float fullness = into / (1.0 + abs(into));
    // Heights follow the streamlines, which arch over the crest.
    float height = (at.altitude - layer.base) / layer.thickness - ARCH * fullness - 0.25;
    float from_middle = abs(height) * (height > 0.0 ? 1.5 : 3.2);
    float depth = fullness - from_middle;
    float metres = 0.25 * layer.thickness;
    float stride = stride_for(at, 0.012 * layer.thickness, layer.thickness / 70.0);
    float clearance = max(-(into + 0.3) * 0.5 * WIDEST * form.cloud_size, -(depth + 0.3) * metres);
    if (level == COARSE) stride = layer.thickness / 14.0;
    if (level == BOUND) return medium_sample(0.0, clearance, stride);

    float plates = detail_at(vec3(fibre_space(at.p.xz, 0.0).xz, PLATES * height)).g;
    float fringe = detail_at(noise_space(at) * DETAIL_REPEATS + form.detail_origin).g;
    depth += layer.billows * PLATE_DEPTH * plates * saturate(1.0 + 3.0 * depth) +
             FRINGE * layer.wisps * footprint.decay * fringe;
    float density = square(saturate(depth / EDGE));
    return medium_sample(layer.extinction * density, max(clearance, -0.5 * depth * metres), stride);
}
