// Reads the caches of light at a point: its shadows, and the light volume.
#include "clouds/lighting/neighbourhood.glsl"
#include "clouds/shadow/shadow.glsl"
#include "clouds/shadow/terrain_shade.glsl"

// A point of cloud that a ray sees.
struct Scatterer {
    SamplePoint point;
    vec3 direction;  // of the ray
    Medium medium;   // the densest there
    float entered;   // optical depth since the ray entered this cloud
};

struct VolumeLight {
    vec4 behind;  // the sunlight at the probe away from the light, or inside the cloud
    vec4 ahead;   // and at the opposite one
    vec4 skylight;
};

struct Survey {
    Cone cone;
    Shape shape;
    float lumpiness;
    vec3 up;
    float resolved;  // from 0 to 1, as the light volume's cells get narrow enough to hold the light's form
    vec2 beyond;     // see depth_beyond
    VolumeLight volume;
};

// A value that is fitted for heaps, and is 1 in a level sheet.
float in_heaps(float fitted, float lumpiness) { return mix(1.0, fitted, lumpiness); }

// A map is coarse far away, and must not shade what has no cloud left above it.
float mapped_depth(SamplePoint at, ShadowFrame frame, int map, float past) {
    bool is_over = at.mu > 0.0 && at.altitude + at.mu * past >= frame.shell.y;
    return is_over ? 0.0 : shadow_optical_depth(frame, map, at.p + key_light.direction * past);
}

// The optical depths toward the light that the cone has not counted: of the point's own layer, and of all else.
vec2 depth_beyond(SamplePoint at, int own_map, float reach) {
    if (SHADOW_MAPS == 1) own_map = 0;
    ShadowFrame frame = SHADOW_MAPS == 1 ? hoisted_shadow_frames[0] : shadow_frames[own_map];
    // A map's distances are half floats.
    float past = reach + 1.0 + 1e-3 * length(at.p - frame.centre);
    float others = terrain_optical_depth(at.p, at.altitude);
    for (int i = 0; i < SHADOW_MAPS; ++i)
        others += SHADOW_MAPS == 1 || i == own_map ? 0.0 : mapped_depth(at, hoisted_shadow_frames[i], i, 0.0);
    return vec2(mapped_depth(at, frame, own_map, past), others);
}

// A sheet's probes lie at the ends of the cone, and one that a face has cut short goes on to the node beyond. A heap's
// lie outside its surface and within.
VolumeLight light_from_afar(SamplePoint at, Survey here, VolumeScale scale, Extent extent) {
    vec2 onward = 0.5 * (1.0 - here.lumpiness) * sign(at.mu) * vec2(extent.cut_short);
    vec3 light = (1.0 - here.lumpiness) * key_light.direction;
    // Under another layer, a probe must not rise through it.
    vec3 outward = here.shape.outward;
    outward -= here.up * dot(outward, here.up) * (1.0 - exp(-(1.0 - cloud_anisotropy()) * here.beyond.y));
    outward *= here.lumpiness * (1.0 - here.resolved) * HEAP_PROBE * scale.cell;
    vec3 ahead = light * extent.reach.x + outward;
    vec3 behind = -light * extent.reach.y - outward;
    return VolumeLight(volume_at(SUNLIGHT, scale, at.p + behind, at.altitude + dot(here.up, behind), -onward.y),
                       volume_at(SUNLIGHT, scale, at.p + ahead, at.altitude + dot(here.up, ahead), onward.x),
                       volume_at(SKYLIGHT, scale, at.p + outward, at.altitude + dot(here.up, outward), 0.0));
}

Survey survey(Scatterer at, Cone cone, Shape shape, float lumpiness) {
    const vec2 COARSE_TO_FINE = vec2(1.6, 0.8);  // see cell_depth
    VolumeScale scale = volume_scale(at.point.p);
    Extent extent = extent_at(at.point, at.medium, scale, lumpiness);
    vec3 up = up_at(at.point.p, at.point.altitude);
    SamplePoint toward_light = at.point;
    toward_light.mu = dot(up, key_light.direction);
    Survey here = Survey(
        cone, shape, lumpiness, up, smooth_ramp(COARSE_TO_FINE.x, COARSE_TO_FINE.y, cell_depth(at.medium, scale)),
        depth_beyond(toward_light, at.medium.shadow, extent.reach.x), VolumeLight(vec4(0.0), vec4(0.0), vec4(0.0)));
    here.volume = light_from_afar(toward_light, here, scale, extent);
    return here;
}
