// The key light that has scattered many times, in a cloud that has sides. docs/clouds.md derives it.
#include "clouds/light_volume/lookup.glsl"
#include "clouds/lighting/neighbourhood.glsl"
#include "lib/phase.glsl"

// What the cloud near by takes from the beam, and spreads to this point: subsurface scattering, with a diffusion
// profile over the parts of the cone. `beyond` and `entered` are optical depths.
float nearby_source(Cone cone, Shape shape, float beyond, float entered, float cos_angle) {
    float per_depth = 1.0 - cloud_anisotropy();
    vec3 passed =
        exp(-per_depth * vec3(HEAP_FAR_DEPTH * cone.toward.z, HEAP_MIDDLE_DEPTH * (cone.toward.y + cone.toward.x),
                              HEAP_BEHIND_DEPTH * cone.behind));
    vec3 arriving = exp(-per_depth * HEAP_MAP_DEPTH * beyond) * vec3(1.0, passed.x, passed.x * passed.y);
    // What was scattered on the light's side still travels onward.
    vec3 profile = vec3(HEAP_FROM_FAR, HEAP_FROM_MIDDLE * (1.0 + HEAP_ONWARD * cos_angle),
                        HEAP_FROM_BEHIND * (1.0 - HEAP_RETURNED * cos_angle));
    // Light leaks out of a peak and stays in a crease, and there is more of it the deeper a ray goes.
    float kept = 1.0 + HEAP_KEPT_ENCLOSED * shape.enclosure + HEAP_KEPT_DEEP * (1.0 - exp(-per_depth * entered));
    return ISOTROPIC_PHASE * dot(arriving * (1.0 - passed), max(profile, 0.0)) * kept;
}

// What comes from farther: from outside onto an open surface, and from within where it is enclosed.
float afar_source(VolumeLight volume, Shape shape, vec3 direction) {
    float outside = stream_of(volume.sunlight, -HEAP_FACING * shape.outward - HEAP_FLOW * direction);
    return HEAP_OUTSIDE * outside + (HEAP_WITHIN + HEAP_WITHIN_ENCLOSED * shape.enclosure) * volume.behind.a;
}
