// For media with no surface: all that they are is in the envelope's density, and cloud_body may refine that.
#include "clouds/media/common.glsl"

Envelope smooth_envelope(float altitude, float clearance, float density) {
    float above_base = altitude - sheet.bottom;
    return Envelope(clearance, sheet.top - altitude, above_base, sheet.top - sheet.bottom, density, 0.0, 0.0, altitude);
}

Cloud smooth_cloud(float depth, float extinction) { return Cloud(depth, 1e-3, extinction, 0.0, vec3(0.0)); }

Cloud cloud_detail(vec3 p, Envelope e, Cloud body, float footprint) { return body; }
Cloud cloud_grain(vec3 p, Cloud detailed, float footprint) { return detailed; }
