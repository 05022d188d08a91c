// The transmittance LUT of Hillaire (2020).
// In:  the atmosphere's parameters.
// Out: the air's transmittance to space, by elevation and by altitude.
#include "sky/luts.glsl"

layout(location = 0) out vec4 transmittance;

const int STEPS = 64;

void main() {
    vec2 unit = lut_unit(gl_FragCoord.xy, TRANSMITTANCE_LUT_SIZE);
    float altitude = min(unit_to_altitude(unit.y), ATMOSPHERE_TOP - 10.0);
    float mu = transmittance_mu(unit.x, altitude);
    vec3 direction = vec3(safe_sqrt(1.0 - mu * mu), mu, 0.0);
    float total = sphere_crossings(altitude, mu, ATMOSPHERE_TOP).y;

    vec3 optical_depth = vec3(0.0);
    for (int i = 0; i < STEPS; ++i) {
        float s = (float(i) + 0.5) / float(STEPS);  // distance goes as s squared
        vec3 p = vec3(0.0, altitude, 0.0) + direction * (total * s * s);
        optical_depth += air_at(altitude_of(p)).extinction * (2.0 * s * total / float(STEPS));
    }
    transmittance = vec4(exp(-optical_depth), 1.0);
}
