// What every kind of cloud medium shares. clouds/medium.glsl chooses between them.
#include "clouds/layer.glsl"
#include "lib/planet.glsl"

uniform sampler3D shape_noise;
uniform sampler3D detail_noise;

const float DETAIL_REPEATS = 5.3;  // per tile of shape noise
const float GRAIN_REPEATS = 27.0;

struct Envelope {
    float clearance;   // metres to the nearest cloud, at least; zero or less where there may be some
    float depth;       // metres inside the smooth sides and top
    float above_base;  // metres
    float height;      // from base to top, here
    float density;     // relative to the layer's extinction
    float anvil;       // 1 in an anvil
    float rain;
    float altitude;
};

struct Cloud {
    float depth;       // about how many metres inside the surface; negative outside
    float edge;        // density rises to full over this depth
    float extinction;  // at full density
    float torn;        // from crisp billows (0) to wisps (1)
    float relief;      // scales the detail
    float grain;       // metres that the finest erosion has taken, if it has been applied
    vec3 detail_at;
};

// The quick first rise gives a wide edge a thin veil with a sharp outline: shreds, and not a blur.
float extinction_of(Cloud cloud) {
    float inside = saturate(cloud.depth / cloud.edge);
    return cloud.extinction * mix(inside * inside, saturate(5.0 * inside), 0.13);
}

// The mean over a stretch `blur` metres long.
float blurred_extinction(Cloud cloud, float blur) {
    return cloud.extinction * saturate((cloud.depth - 0.6 * cloud.edge) / (blur + cloud.edge) + 0.5);
}

// Three long waves that bend the weather map and vary its cover, so that its tiles never look alike.
vec3 weather_waves(vec2 xz) {
    vec3 triangle = abs(fract(vec3(xz, 1.0) * sheet.waves) * 2.0 - 1.0);
    return triangle * triangle * (6.0 - 4.0 * triangle) - 1.0;
}

vec4 footprint_at(vec2 xz, vec3 waves) {
    return textureLod(footprint_map, xz / sheet.map_size + sheet.map_origin + waves.xy * sheet.bend, 0.0);
}

// The noise lattice is tilted, so that no level slice through it ever repeats.
vec3 noise_space(vec3 p, float altitude) { return sheet.to_noise * vec3(p.x, altitude, p.z); }

// For media with no surface, which fill their shell.
Envelope smooth_envelope(float altitude, float clearance, float density) {
    float outside_shell = max(sheet.bottom - altitude, altitude - sheet.top);
    return Envelope(max(clearance, outside_shell), sheet.top - altitude, altitude - sheet.bottom,
                    sheet.top - sheet.bottom, density, 0.0, 0.0, altitude);
}

Cloud smooth_cloud(Envelope e, float extinction) {
    return Cloud(-e.clearance, 1e-3, extinction, 0.0, 0.0, 0.0, vec3(0.0));
}
