// What the media of a layer share.
#include "clouds/layer.glsl"
#include "clouds/media/interface.glsl"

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
    vec2 ceiling;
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
    vec3 triangle = abs(fract(vec3(xz, 1.0) * form.waves) * 2.0 - 1.0);
    return triangle * triangle * (6.0 - 4.0 * triangle) - 1.0;
}

vec4 footprint_at(vec2 xz, vec3 waves) {
    return textureLod(footprint_map, xz / form.map_size + form.map_origin + waves.xy * form.bend, 0.0);
}

// The noise lattice is tilted, so that no level slice through it ever repeats.
vec3 noise_space(vec3 p, float altitude) { return form.to_noise * vec3(p.x, altitude, p.z); }

