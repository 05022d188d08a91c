// The irradiance LUT: the light that a cloudless sky sheds on level ground.
// In:  the atmosphere, and the transmittance and multiple-scattering LUTs.
// Out: the logarithm of the irradiance, for a light of unit illuminance, by its elevation and by altitude.
#include "sky/air_ray.glsl"

layout(location = 0) out vec4 lut;

const int DIRECTIONS = 48;
const int STEPS = 12;

void main() {
    vec2 unit = lut_unit(gl_FragCoord.xy, DAYLIGHT_LUT_SIZE);
    float altitude = clamp(unit_to_altitude(unit.y), 2.0, ATMOSPHERE_TOP - 10.0);
    float mu = daylight_mu(unit.x);
    DistantLight light = DistantLight(vec3(safe_sqrt(1.0 - mu * mu), mu, 0.0), vec3(1.0));

    vec3 sum = vec3(0.0);
    for (int i = 0; i < DIRECTIONS; ++i) {
        // An even disc lifted onto the hemisphere weights directions by their cosine.
        vec2 disc = spiral_point(i, DIRECTIONS);
        vec3 direction = vec3(disc.x, safe_sqrt(1.0 - dot(disc, disc)), disc.y);
        sum += gather_sky(light, light, altitude, direction, false, STEPS).light;
    }
    lut = encode_daylight(sum * PI / float(DIRECTIONS));
}
