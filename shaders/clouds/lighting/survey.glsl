// Reads the caches of light at a point: its shadows, and the light volume.
#include "clouds/lighting/neighbourhood.glsl"
#include "clouds/shadow/shadow.glsl"
#include "clouds/shadow/terrain_shade.glsl"
#include "frame/view.glsl"

// A point of cloud that a ray sees.
struct Scatterer {
    SamplePoint point;
    vec3 direction;  // of the ray
    Medium medium;   // the densest there
    float entered;   // optical depth since the ray entered this cloud
};

struct VolumeLight {
    vec4 behind;  // the sunlight at the probe away from the light
    vec4 ahead;   // and at that toward it
    vec4 skylight;
};

struct Survey {
    Cone cone;
    Shape shape;
    float lumpiness;
    vec3 up;
    float resolved;  // from 0 to 1, as the light volume's cells get narrow enough to hold the light's form
    vec2 beyond;     // optical depths toward the light that the cone has not counted: of its own layer, and of all else
    VolumeLight volume;
};

// A value that is fitted for heaps, and is 1 in a level sheet.
float in_heaps(float fitted, float lumpiness) { return mix(1.0, fitted, lumpiness); }

// A map is coarse far away, and must not shade what has no cloud left above it.
float mapped_depth(SamplePoint at, ShadowFrame frame, int map, float past) {
    bool is_over = at.mu > 0.0 && at.altitude + at.mu * past >= frame.shell.y;
    return is_over ? 0.0 : shadow_optical_depth(frame, map, at.p + key_light.direction * past);
}

// Toward the light, of all the cloud that is in other maps.
float depth_of_others(SamplePoint at, int own_map) {
    float sum = 0.0;
    for (int i = 0; i < SHADOW_MAPS; ++i)
        sum += SHADOW_MAPS == 1 || i == own_map ? 0.0 : mapped_depth(at, hoisted_shadow_frames[i], i, 0.0);
    return sum;
}

// Toward the light, of the point's own layer, beyond what the cone has counted.
float depth_past_cone(SamplePoint at, int own_map, float reach) {
    if (SHADOW_MAPS == 1) own_map = 0;
    ShadowFrame frame = SHADOW_MAPS == 1 ? hoisted_shadow_frames[0] : shadow_frames[own_map];
    // A map's distances are half floats.
    return mapped_depth(at, frame, own_map, reach + 1.0 + 1e-3 * length(at.p - frame.centre));
}

// The share of the light at a probe so far toward the light that gets past other layers, which the cone does not count.
// `others` is their depth at the point.
float passed_from_probe(SamplePoint at, int own_map, float along, float others) {
    if (SHADOW_MAPS == 1 || is_lone(CLOUD_SLOTS & ~APART_SLOTS)) return 1.0;
    at.p += along * key_light.direction;
    at.altitude += along * at.mu;
    return exp((1.0 - cloud_anisotropy()) * min(depth_of_others(at, own_map) - others, 0.0));
}

// A sheet's probes lie at the ends of the cone, and one that a face has cut short goes on to the node beyond. A heap's
// lies `aside`, out of its flank: a cell on a shaded flank also holds cloud that is lit.
VolumeLight light_from_afar(SamplePoint at, float lumpiness, VolumeScale scale, Extent extent, vec3 aside) {
    vec2 along = (1.0 - lumpiness) * extent.reach * vec2(1.0, -1.0);
    vec2 onward = (1.0 - lumpiness) * sign(at.mu) * vec2(extent.cut_short) * vec2(0.5, -0.5);
    return VolumeLight(
        volume_at(SUNLIGHT, scale, at.p + along.y * key_light.direction, at.altitude + along.y * at.mu, onward.y),
        volume_at(SUNLIGHT, scale, at.p + aside + along.x * key_light.direction, at.altitude + along.x * at.mu,
                  onward.x),
        volume_at(SKYLIGHT, scale, at.p, at.altitude, 0.0));
}

// From 0 to 1, as the camera goes deep into a cloud. No surface is near there, so the light volume alone is right.
float buried(Scatterer at, Shape shape) {
    // In mean free paths: from the camera to the point, and to the nearer face of the medium's shell.
    const vec2 FAR_TO_NEAR = vec2(24.0, 8.0);
    const vec2 SHALLOW_TO_DEEP = vec2(4.0, 12.0);
    const vec2 ENCLOSURES = vec2(0.75, 0.97);
    vec2 paths =
        at.medium.usual_extinction * vec2(distance(at.point.p, camera_position()),
                                          min(at.medium.top - view.altitude, view.altitude - at.medium.bottom));
    return ramp(FAR_TO_NEAR.x, FAR_TO_NEAR.y, paths.x) * ramp(SHALLOW_TO_DEEP.x, SHALLOW_TO_DEEP.y, paths.y) *
           ramp(ENCLOSURES.x, ENCLOSURES.y, shape.enclosure);
}

Survey survey(Scatterer at, Cone cone, Shape shape, float lumpiness) {
    const vec2 COARSE_TO_FINE = vec2(1.6, 0.8);  // see cell_depth
    VolumeScale scale = volume_scale(at.point.p);
    float inside = buried(at, shape);
    Extent extent = extent_at(at.point, at.medium, scale, lumpiness);
    vec3 up = up_at(at.point.p, at.point.altitude);
    SamplePoint toward_light = at.point;
    toward_light.mu = dot(up, key_light.direction);
    float resolved = smooth_ramp(COARSE_TO_FINE.x, COARSE_TO_FINE.y, cell_depth(at.medium, scale));
    resolved = max(resolved, inside);
    lumpiness = max(lumpiness, inside);
    float others = depth_of_others(toward_light, at.medium.shadow);
    float passed = passed_from_probe(toward_light, at.medium.shadow, (1.0 - lumpiness) * extent.reach.x, others);
    vec2 beyond = vec2(depth_past_cone(toward_light, at.medium.shadow, extent.reach.x),
                       others + terrain_optical_depth(at.point.p, at.point.altitude));
    vec3 aside = HEAP_PROBE * lumpiness * (1.0 - resolved) * scale.cell * shape.outward;
    VolumeLight volume = light_from_afar(toward_light, lumpiness, scale, extent, aside);
    volume.ahead *= passed;
    return Survey(cone, shape, lumpiness, up, resolved, beyond, volume);
}
