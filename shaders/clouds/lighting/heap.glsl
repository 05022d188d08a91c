// The key light that has scattered many times, in a cloud that has sides. docs/clouds.md derives it.
#include "clouds/lighting/survey.glsl"
#include "lib/eddington.glsl"
#include "lib/phase.glsl"
#include "lib/transport.glsl"

// What the cloud just behind a point takes from the beam, and spreads back to it: subsurface scattering. `entered` is
// the view ray's optical depth.
float nearby_source(Survey here, float entered, float cos_angle) {
    float per_depth = 1.0 - cloud_anisotropy();
    float arriving =
        exp(-per_depth * (HEAP_FAR_DEPTH * here.beyond.x + here.beyond.y + HEAP_CONE_DEPTH * depth_of(here.cone)));
    float taken = arriving * opacity(per_depth * HEAP_BEHIND_DEPTH * here.cone.behind);
    // It comes back against the beam, and so more of it goes toward the light.
    float returned = HEAP_RETURNED * max(1.0 - HEAP_BACKWARD * cos_angle, 0.0);
    // Light leaks out of a peak and stays in a crease, and there is more of it the deeper a ray goes.
    float kept = 1.0 + HEAP_KEPT_ENCLOSED * here.shape.enclosure + HEAP_KEPT_DEEP * opacity(per_depth * entered);
    // Cloud that is opaque within the cone takes the whole beam at any slant, but spreads it over more surface.
    float facing = 1.0 - HEAP_SLANT * (1.0 - dot(here.shape.outward, key_light.direction));
    // The light volume's flat cells already hold more of a high light's share than of a low one's.
    float unresolved = exp(-HEAP_HIGH_LIGHT * abs(dot(here.up, key_light.direction)));
    return ISOTROPIC_PHASE * taken * returned * kept * max(facing, 0.0) * unresolved;
}

// What falls on the surface from farther away.
float afar_source(vec4 sunlight, Shape shape, vec3 direction, float entered) {
    const float FACING = 0.4;  // how much the surface's normal counts, beside the view
    return HEAP_OUTSIDE * exp(-(1.0 - cloud_anisotropy()) * entered) *
           stream_of(sunlight, -HEAP_FLOW * (FACING * shape.outward + direction));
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
    float nearby = nearby_source(here, at.entered, dot(at.direction, key_light.direction)) *
                   survival(at.entered + depth_of(here.cone), at.medium.albedo, cloud_anisotropy());
    float beam = exp(-(1.0 - cloud_anisotropy()) * (depth_of(here.cone) + here.beyond.x + here.beyond.y));
    return mix(nearby + unabsorbed * afar_source(here.volume.ahead, here.shape, at.direction, at.entered),
               unabsorbed * volume_source(here.volume.ahead, beam, at.direction), here.resolved);
}
