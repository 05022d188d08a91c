// An even slab.
#include "clouds/media/placed.glsl"
#include "clouds/media/smooth.glsl"

Envelope cloud_envelope(vec3 p, float altitude) {
    return smooth_envelope(altitude, -min(outside_holes(p, altitude), min(altitude - sheet.bottom, sheet.top - altitude)), 1.0);
}

Cloud cloud_body(vec3 p, Envelope e) { return smooth_cloud(-e.clearance, layer.extinction); }

float cloud_column(vec2 xz) { return layer.extinction * layer.thickness; }
