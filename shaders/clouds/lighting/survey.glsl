// Gathers all that the light at a point depends on: the cloud round it, its shadows, and the light volume.
#include "clouds/light_volume/lookup.glsl"
#include "clouds/lighting/neighbourhood.glsl"

// A point of cloud that a ray sees.
struct Scatterer {
    SamplePoint point;
    vec3 direction;  // of the ray
    Medium medium;   // the densest there
    float entered;   // optical depth since the ray entered this cloud
};

struct Survey {
    float altitude;
    vec3 up;
    float lumpiness;  // from 0 in a level sheet to 1 in a heap
    // From 0 to 1, as the light volume's cells get narrower than a transport mean free path, and so hold the light's
    // form.
    float resolved;
    Cone cone;
    vec2 beyond;  // see depth_beyond
    VolumeLight volume;
};

// A value that is fitted for heaps, and is 1 in a level sheet.
float in_heaps(float fitted, float lumpiness) { return mix(1.0, fitted, lumpiness); }

// A level sheet is smooth, so its samples can reach farther than a heap's: as far up and down, whatever the `slant`.
float cone_radius(float free_path, float cell, float slant, float lumpiness) {
    const float SHEET_REACH = 3.0;  // cells
    const float GRAZING_MU = 0.1;
    return mix(length(vec2(HEAP_REACH * free_path, HEAP_REACH_CELLS * cell)),
               cell * SHEET_REACH / max(abs(slant), GRAZING_MU), square(square(1.0 - lumpiness)));
}

// A sheet's probes lie at the ends of the cone, and one that a face has `cut_short` goes on to the node beyond. A
// heap's lie outside its surface and within.
VolumeLight light_from_afar(vec3 p, Survey here, VolumeScale scale, vec2 reach, bvec2 cut_short, vec3 outward) {
    vec2 onward = 0.5 * (1.0 - here.lumpiness) * sign(dot(here.up, key_light.direction)) * vec2(cut_short);
    vec3 light = (1.0 - here.lumpiness) * key_light.direction;
    // Under another layer, a probe must not rise through it.
    outward -= here.up * dot(outward, here.up) * (1.0 - exp(-(1.0 - cloud_anisotropy()) * here.beyond.y));
    outward *= here.lumpiness * (1.0 - here.resolved) * HEAP_PROBE * scale.cell;
    return read_volume(scale, probe_at(p, here.altitude, here.up, outward, 0.0),
                       probe_at(p, here.altitude, here.up, light * reach.x + outward, onward.x),
                       probe_at(p, here.altitude, here.up, -light * reach.y - outward, -onward.y));
}

Survey survey(Scatterer at, inout Shape shape) {
    const vec2 COARSE_TO_FINE = vec2(1.6, 0.8);  // cells, in transport mean free paths
    Survey here;
    here.volume = VolumeLight(vec4(0.0), vec4(0.0), vec4(0.0));
    here.altitude = at.point.altitude;
    here.up = up_at(at.point.p, here.altitude);
    VolumeScale scale = volume_scale(at.point.p);
    here.lumpiness = lumpiness_at(scale, at.point.p, here.altitude);
    float cell_depth = scale.cell * (1.0 - cloud_anisotropy()) * at.medium.usual_extinction;
    here.resolved = smooth_ramp(COARSE_TO_FINE.x, COARSE_TO_FINE.y, cell_depth);

    // Diffuse light spreads by a transport mean free path, but no lighting shows what is smaller than a pixel.
    float free_path = scale.cell / max(cell_depth, 1.0);
    float spread = max(HEAP_SPREAD * free_path, SMOOTHED_PIXELS * at.point.blur);
    SamplePoint point = SamplePoint(at.point.p, here.altitude, at.point.blur, dot(here.up, key_light.direction), 0.0);
    // The reach also shapes the sky's light, which must not jump as the sun hands over to the moon.
    float slant = point.mu * key_share;
    float radius = cone_radius(free_path, scale.cell, slant, here.lumpiness);
    vec2 reach = cone_reach(at.medium, here.altitude, slant, radius);

    here.cone = sample_neighbourhood(point, at.medium.shadow, reach, spread, here.lumpiness, shape);
    here.beyond = depth_beyond(point, at.medium.shadow, reach.x);
    here.volume = light_from_afar(at.point.p, here, scale, reach, lessThan(reach, vec2(radius)), shape.outward);
    return here;
}
