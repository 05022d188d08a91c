// The key light that has scattered many times, in a cloud that has sides. docs/clouds.md derives it.
#include "clouds/light_volume/lookup.glsl"
#include "clouds/lighting/neighbourhood.glsl"
#include "lib/phase.glsl"

// What the cloud near by takes from the beam, and spreads to this point: subsurface scattering, with a diffusion
// profile over the cone. `beyond` is from depth_beyond, and `entered` is the view ray's optical depth.
float nearby_source(Cone cone, Shape shape, vec2 beyond, float entered, float cos_angle) {
    float per_depth = 1.0 - cloud_anisotropy();
    float arriving = exp(-per_depth * (HEAP_BEAM * beyond.x + beyond.y + HEAP_CONE_DEPTH * cone.toward.z));
    // Through the cloud just before the point, and that behind it.
    vec2 passed =
        exp(-per_depth * vec2(HEAP_CONE_DEPTH * (cone.toward.x + cone.toward.y), HEAP_BEHIND_DEPTH * cone.behind));
    vec2 taken = arriving * vec2(1.0, passed.x) * (1.0 - passed);
    // Light from before the point reaches it travelling onward, and that from behind travelling back.
    vec2 profile = vec2(HEAP_FROM_BEFORE, HEAP_FROM_BEHIND) * (1.0 + HEAP_ONWARD * vec2(cos_angle, -cos_angle));
    // Light leaks out of a peak and stays in a crease, and there is more of it the deeper a ray goes.
    float kept = 1.0 + HEAP_KEPT_ENCLOSED * shape.enclosure + HEAP_KEPT_DEEP * (1.0 - exp(-per_depth * entered));
    return ISOTROPIC_PHASE * dot(taken, profile) * kept;
}

// What comes from farther: from outside onto the surface, and from within, as far as the point is enclosed.
float afar_source(VolumeLight volume, Shape shape, vec3 direction) {
    const float FACING = 0.4;  // how much the surface's normal counts, beside the view
    return HEAP_OUTSIDE * stream_of(volume.ahead, -HEAP_FLOW * (FACING * shape.outward + direction)) +
           HEAP_WITHIN * shape.enclosure * volume.behind.a;
}
