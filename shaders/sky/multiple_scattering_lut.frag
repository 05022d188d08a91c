// The multiple-scattering LUT of Hillaire (2020). It finds the mean radiance after one scattering, and the share of
// isotropic light that the surrounding air returns. All further orders are then a geometric series.
// In:  the atmosphere, the ground's albedo and the transmittance LUT.
// Out: the logarithm of the mean radiance, for a light of unit illuminance, by its elevation and by altitude.
#include "sky/air_ray.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"

layout(location = 0) out vec4 lut;

const int DIRECTIONS = 64;
const int STEPS = 16;

// A direction, and in w its share of the sphere. They crowd toward the horizon, where twilight is a thin band, and lie
// to one side of the light, since the other is its mirror image.
vec4 direction_of(int index, float altitude) {
    float horizon = horizon_mu(altitude);
    float unit = 2.0 * (float(index) + 0.5) / float(DIRECTIONS) - 1.0;
    float range = sign(unit) - horizon;
    float mu = horizon + range * unit * unit;
    float azimuth = PI * fract(float(index) * (GOLDEN_RATIO - 1.0));
    return vec4(vec3(cos(azimuth), 0.0, sin(azimuth)) * safe_sqrt(1.0 - mu * mu) + vec3(0.0, mu, 0.0),
                2.0 * range * unit / float(DIRECTIONS));
}

void main() {
    vec2 unit = lut_unit(gl_FragCoord.xy, DAYLIGHT_LUT_SIZE);
    float altitude = clamp(unit_to_altitude(unit.y), 2.0, ATMOSPHERE_TOP - 10.0);
    float light_mu = daylight_mu(unit.x);
    vec3 light = vec3(safe_sqrt(1.0 - light_mu * light_mu), light_mu, 0.0);
    vec3 origin = vec3(0.0, altitude, 0.0);

    vec3 once = vec3(0.0);
    vec3 returned = vec3(0.0);
    for (int i = 0; i < DIRECTIONS; ++i) {
        vec3 direction = direction_of(i, altitude).xyz;
        float share = direction_of(i, altitude).w;
        bool hits_ground = direction.y < horizon_mu(altitude);
        AirSpan span = air_span(altitude, direction.y, hits_ground);
        AirGathered ray = NO_AIR;
        SplitSpan split = split_at_shadow(span, altitude, direction, light);
        for (int j = -split.dark_steps; j < STEPS; ++j) {
            vec2 ends = step_of(split, j, STEPS);
            vec3 p = origin + direction * (0.5 * (ends.x + ends.y));
            float h = altitude_of(p);
            Air air = air_at(h);
            vec3 weight = share * advance(ray, air, ends.y - ends.x);
            once += weight * phased_scattering(air, dot(direction, light)) *
                    transmittance_to_space(h, dot(up_at(p, h), light));
            returned += weight * (air.rayleigh + air.aerosol);
        }
        if (hits_ground) {
            float mu = dot(up_at(origin + direction * span.extent, 0.0), light);
            once +=
                share * exp(-ray.optical_depth) * ground.albedo / PI * max(mu, 0.0) * transmittance_to_space(0.0, mu);
            returned += share * exp(-ray.optical_depth) * ground.albedo;
        }
    }
    lut = encode_daylight(once / (1.0 - min(returned, 0.9)));
}
