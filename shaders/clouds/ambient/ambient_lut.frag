// The ambient LUT. It follows the light down through the layers, off the ground, and back up.
// In:  each layer's mean cover, the sky's LUTs, and any flash.
// Out: a radiance by altitude for each row of glsl::Ambient, and in alpha the share of the air that the key light
//      reaches.
#include "clouds/ambient/ambient.glsl"
#include "clouds/lightning/flash.glsl"
#include "sky/clear_sky.glsl"
#include "sky/night_glow.glsl"
#include "clouds/ambient/daylight.glsl"

layout(location = 0) out vec4 radiance;

#if COVERS > 0
// From the highest layer to the lowest.
uniform sampler2D covers[COVERS];
uniform vec2 cover_spans[COVERS];  // base and top
#endif

const vec3 ZENITH = vec3(0.0, 1.0, 0.0);

vec3 key_at(float altitude) { return key_light_at(vec3(0.0, altitude, 0.0), altitude); }

// Light on its way down. The first is a share of the clear sky's and of the key light's; the second is an irradiance.
struct Descent {
    float untouched;
    vec3 scattered;
};

// Crosses the layers above `altitude`. `returned` is what they send back up, and `passed` lets it out past `seen_from`.
Descent descend(float altitude, float seen_from, out vec3 returned, out float passed) {
    Descent light = Descent(1.0, vec3(0.0));
    returned = vec3(0.0);
    passed = 1.0;
#if COVERS > 0
    for (int i = 0; i < COVERS; ++i) {
        vec3 cover = texelFetch(covers[i], ivec2(0), COVER_MEAN_LEVEL).rgb;
        vec2 span = cover_spans[i];
        // Even a level light strikes the clouds' sides.
        float facing = max(key_light.direction.y, 0.0) + 0.05 * cover.r + 0.005;
        vec3 arriving =
            light.untouched * (clear_irradiance(span.y, ZENITH) + key_at(mix(span.x, span.y, 0.7)) * facing) +
            light.scattered;
        float below_viewer = ramp(span.x, span.y, seen_from);
        returned += passed * below_viewer * cover.b * arriving;
        passed *= mix(1.0, cover.r + cover.g, below_viewer);

        float crossed = ramp(span.y, span.x, altitude);
        light.scattered =
            mix(light.scattered,
                light.scattered * cover.r + arriving * cover.g + PI * cover.b * town_glow(vec2(0.0), span.x), crossed);
        light.untouched *= mix(1.0, cover.r, crossed);
    }
#endif
    return light;
}

// The clear sky's first-order harmonic along a level axis.
vec3 sky_harmonic(vec3 axis) {
    const int DIRECTIONS = 64;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < DIRECTIONS / 2; ++i)
        sum += clear_sky(sphere_point(i, DIRECTIONS)) * dot(sphere_point(i, DIRECTIONS), axis);
    return 3.0 * sum / float(DIRECTIONS);
}

void main() {
    float altitude = AMBIENT_TOP * square(lut_unit(gl_FragCoord.xy, AMBIENT_LUT_SIZE).x);
    vec3 returned;
    float passed;
    Descent here = descend(altitude, altitude, returned, passed);
    Descent at_ground = descend(0.0, altitude, returned, passed);

    vec3 clear_down = clear_irradiance(altitude, ZENITH);
    vec3 clear_up = clear_upwelling(clear_down, ZENITH);
    vec3 up = passed * (at_ground.untouched * clear_up + ground.albedo * at_ground.scattered) + returned;
    vec3 down = here.untouched * clear_down + here.scattered;

    vec3 clear_mean = sun_light.illuminance * multiple_scattering(altitude, sun_light.direction.y) +
                      moon_light.illuminance * multiple_scattering(altitude, moon_light.direction.y) +
                      night_glow(vec2(0.0), altitude);
    vec3 mean = here.untouched * clear_mean +
                (here.scattered + returned + passed * ground.albedo * at_ground.scattered) / (2.0 * PI) +
                flash_glow(vec3(0.0, altitude, 0.0)) / (4.0 * PI);

    int row = int(gl_FragCoord.y);
    radiance.rgb = row == AMBIENT_FROM_ABOVE   ? down / PI
                   : row == AMBIENT_FROM_BELOW ? up / PI
                   : row == AMBIENT_MEAN       ? mean
                                               : clear_mean;
    if (row == AMBIENT_CLEAR_ABOVE) radiance.rgb = clear_down / PI;
    if (row == AMBIENT_EASTWARD || row == AMBIENT_SOUTHWARD)
        radiance.rgb =
            here.untouched * sky_harmonic(row == AMBIENT_EASTWARD ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 0.0, 1.0));
    // A low light meets the clouds' sides too, and finds fewer gaps.
    float sunlit = pow(max(here.untouched, 1e-6), 0.6 + 0.4 / max(key_light.direction.y, 0.15));
    radiance = min(vec4(radiance.rgb, sunlit), HALF_FLOAT_MAX);
}
