// The key light that has scattered many times, in a cloud that has sides. docs/clouds.md derives it.
#include "clouds/lighting/survey.glsl"
#include "lib/eddington.glsl"
#include "lib/phase.glsl"
#include "lib/transport.glsl"

// What the cloud just behind a point takes from the beam, and spreads back to it: subsurface scattering.
float nearby_source(Scatterer at, Survey here) {
    float per_depth = 1.0 - cloud_anisotropy();
    float arriving =
        exp(-per_depth * (HEAP_FAR_DEPTH * here.beyond.x + here.beyond.y + HEAP_CONE_DEPTH * here.cone.toward));
    float taken = arriving * opacity(per_depth * HEAP_CONE_DEPTH * here.cone.behind);
    // It comes back against the beam, and so more of it goes toward the light.
    float returned = HEAP_RETURNED * (1.0 - HEAP_BACKWARD * dot(at.direction, key_light.direction));
    // Light leaks out of a peak and stays in a crease, and there is more of it the deeper a ray goes.
    float kept = 1.0 + HEAP_KEPT * (here.shape.enclosure + opacity(per_depth * at.entered));
    // Cloud that is opaque within the cone takes the whole beam at any slant, but spreads it over more surface.
    float facing = 1.0 - HEAP_SLANT * (1.0 - dot(here.shape.outward, key_light.direction));
    // The light volume's flat cells already hold more of a high light's share than of a low one's.
    float unresolved = exp(-HEAP_HIGH_LIGHT * abs(dot(here.up, key_light.direction)));
    return ISOTROPIC_PHASE * taken * returned * kept * max(facing, 0.0) * unresolved;
}

// What falls on the surface from farther away. It fades as the ray goes in.
float afar_source(Scatterer at, Survey here) {
    const float FACING = 0.5;  // how much the surface's normal counts, beside the view
    // The cells' two streams understate how much more of it leaves a top than a base.
    float upward = 1.0 - HEAP_UPWARD * dot(here.up, at.direction);
    return HEAP_AFAR * upward * exp(-(1.0 - cloud_anisotropy()) * at.entered) *
           stream_of(here.volume.ahead, -1.5 * (FACING * here.shape.outward + at.direction));
}

// Eddington's source, from the light volume at the point. The volume scatters the beam evenly, where cloud throws it
// onward, so where some `beam` is left it has too much light coming back.
float volume_source(vec4 sunlight, float beam, vec3 direction) {
    float g = (cloud_anisotropy() - forward_peak()) / (1.0 - forward_peak());
    float mean = sunlight.a * (1.0 + beam * min(dot(direction, key_light.direction), 0.0));
    return max(mean - 1.5 * g * dot(sunlight.rgb, direction), 0.0);
}

// The first two terms make up for cells that are too coarse to show the light's form. `unabsorbed` is what is left of
// light that has come as deep as the ray.
float heap_source(Scatterer at, Survey here, float unabsorbed) {
    float nearby =
        nearby_source(at, here) * survival(at.entered + here.cone.toward, at.medium.albedo, cloud_anisotropy());
    // More diffuse light leaves a surface along its normal than across it: limb darkening.
    float limb = 1.0 - HEAP_LIMB * dot(here.shape.outward, at.direction);
    float beam = exp(-(1.0 - cloud_anisotropy()) * (here.cone.toward + here.beyond.x + here.beyond.y));
    return mix(limb * (nearby + unabsorbed * afar_source(at, here)),
               unabsorbed * volume_source(here.volume.ahead, beam, at.direction), here.resolved);
}
