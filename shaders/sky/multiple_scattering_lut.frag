// The multiple-scattering LUT of Hillaire (2020). It finds the mean radiance after one scattering, and the share of
// isotropic light that the surrounding air returns. All further orders are then a geometric series.
// In:  the atmosphere, the ground's albedo and the transmittance LUT.
// Out: the logarithm of the mean radiance, for a light of unit illuminance, by its elevation and by altitude.
#include "sky/air_ray.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"

layout(location = 0) out vec4 lut;

const int DIRECTIONS = 64;
const int STEPS = 16;

void main() {
    vec2 unit = lut_unit(gl_FragCoord.xy, DAYLIGHT_LUT_SIZE);
    float altitude = clamp(unit_to_altitude(unit.y), 2.0, ATMOSPHERE_TOP - 10.0);
    float light_mu = daylight_mu(unit.x);
    vec3 light = vec3(safe_sqrt(1.0 - light_mu * light_mu), light_mu, 0.0);
    vec3 origin = vec3(0.0, altitude, 0.0);

    vec3 once = vec3(0.0);
    vec3 returned = vec3(0.0);
    for (int i = 0; i < DIRECTIONS; ++i) {
        vec3 direction = sphere_point(i, DIRECTIONS);
        bool hits_ground = direction.y < horizon_mu(altitude);
        AirSpan span = air_span(altitude, direction.y, hits_ground);
        AirGathered ray = NO_AIR;
        for (int j = 0; j < STEPS; ++j) {
            float from = span_distance(span, float(j) / float(STEPS));
            float to = span_distance(span, float(j + 1) / float(STEPS));
            vec3 p = origin + direction * (0.5 * (from + to));
            float h = altitude_of(p);
            Air air = air_at(h);
            vec3 weight = advance(ray, air, to - from);
            once += weight * phased_scattering(air, dot(direction, light)) *
                    transmittance_to_space(h, dot(up_at(p, h), light));
            returned += weight * (air.rayleigh + air.aerosol);
        }
        if (hits_ground) {
            float mu = dot(up_at(origin + direction * span.extent, 0.0), light);
            once += exp(-ray.optical_depth) * ground.albedo / PI * max(mu, 0.0) * transmittance_to_space(0.0, mu);
            returned += exp(-ray.optical_depth) * ground.albedo;
        }
    }
    lut = encode_daylight(once / (float(DIRECTIONS) - min(returned, 0.9 * float(DIRECTIONS))));
}
