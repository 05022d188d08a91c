// An even slab.
#include "clouds/media/placed.glsl"

Envelope uniform_envelope(vec3 p, float altitude) {
    return smooth_envelope(altitude, -outside_holes(p, altitude), 1.0);
}

Cloud uniform_body(vec3 p, Envelope e) { return smooth_cloud(e, layer.extinction); }

float uniform_column(vec2 xz) { return layer.extinction * layer.thickness; }
