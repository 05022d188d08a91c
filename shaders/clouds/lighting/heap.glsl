// The key light that has scattered many times, in a cloud that has sides. docs/clouds.md derives it.
#include "clouds/lighting/survey.glsl"
#include "lib/eddington.glsl"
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
    // Cloud that is opaque within the cone takes the whole beam at any slant, but spreads it over more surface.
    float facing = 1.0 - HEAP_SLANT * (1.0 - dot(shape.outward, key_light.direction));
    return ISOTROPIC_PHASE * dot(taken, profile) * kept * max(facing, 0.0);
}

// What comes from farther: from outside onto the surface, and from within, as far as the point is enclosed.
float afar_source(VolumeLight volume, Shape shape, vec3 direction) {
    const float FACING = 0.4;  // how much the surface's normal counts, beside the view
    return HEAP_OUTSIDE * stream_of(volume.ahead, -HEAP_FLOW * (FACING * shape.outward + direction)) +
           HEAP_WITHIN * shape.enclosure * volume.behind.a;
}

// Eddington's source, from the light volume at the point. The volume scatters the beam evenly, where cloud throws it
// onward, so near the lit face it has too much light coming back.
float resolved_source(VolumeLight volume, Cone cone, vec2 beyond, vec3 direction) {
    float g = (cloud_anisotropy() - forward_peak()) / (1.0 - forward_peak());
    float beam = exp(-(1.0 - cloud_anisotropy()) * (dot(cone.toward, vec3(1.0)) + beyond.x + beyond.y));
    float mean = volume.ahead.a * (1.0 + beam * min(dot(direction, key_light.direction), 0.0));
    return max(mean - 1.5 * g * dot(volume.ahead.rgb, direction), 0.0);
}

// The first two terms make up for cells that are too coarse to show the light's form. `unabsorbed` is what is left of
// light that has come as deep as the ray.
float heap_source(LitPoint at, Survey here, Shape shape, float unabsorbed) {
    float nearby = nearby_source(here.cone, shape, here.beyond, at.entered, dot(at.direction, key_light.direction)) *
                   survival(at.entered + dot(here.cone.toward, vec3(1.0)), at.medium.albedo, cloud_anisotropy());
    return mix(nearby + unabsorbed * afar_source(here.volume, shape, at.direction),
               unabsorbed * resolved_source(here.volume, here.cone, here.beyond, at.direction), here.resolved);
}
