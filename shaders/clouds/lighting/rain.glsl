// The light that all the rain along one ray sends toward the camera.
#include "clouds/lighting/source.glsl"

// Means over the rain's share of the pixel.
struct RainBeam {
    float entered;  // the ray's optical depth
    float beam;     // see beam_source
    float sharp;
};

// `point` is its middle.
vec3 rain_source(SamplePoint point, vec3 direction, RainBeam rain) {
    Scatterer at = Scatterer(point, direction, first_rain(), rain.entered);
    vec3 up = up_at(point.p, point.altitude);
    VolumeScale scale = volume_scale(point.p);
    vec4 sunlight = volume_at(SUNLIGHT, scale, point.p, point.altitude, 0.0);
    vec4 skylight = volume_at(SKYLIGHT, scale, point.p, point.altitude, 0.0);
    // What is left of the beam has crossed little more than the ray has.
    vec3 key = beam_source(at, up, rain.entered, rain.beam, rain.sharp) +
               clouds.diffusion * volume_source(sunlight, 0.0, direction);
    return total_source(at, key, ambient_source(at, up, skylight, vec3(0.0)));
}
