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
    vec3 place = in_slices(point.p, point.altitude, 0.0);
    VolumeLight volume = read_volume(volume_scale(point.p), place, place, place);
    // What is left of the beam has crossed little more than the ray has.
    vec3 key = beam_source(at, up, rain.entered, rain.beam, rain.sharp) +
               clouds.diffusion * volume_source(volume, 0.0, direction);
    return total_source(at, key, ambient_source(at, up, volume, vec3(0.0)));
}
