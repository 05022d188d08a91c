// The cloud that a step crosses, in closed form from the samples at its two ends: pre-integration (Engel, Kraus and
// Ertl 2001). The result hardly depends on where the steps fall, so their jitter leaves little grain.
#include "clouds/density/media_set.glsl"
#include "clouds/density/marched_slots.glsl"

// What a step keeps of the sample at its start.
struct Departure {
    Body bodies[MEDIA];
    int within;
    float extinction;
    float clear;  // metres of the step that are known to hold nothing
};

Departure departure_from(MediaSample here) {
    return Departure(here.bodies, here.within, here.extinction, max(here.clearance, 0.0));
}

// An even stretch of a ray that stops as much light as a step does, and lies at the step's denser end.
struct Slab {
    float start;
    float thickness;
    float optical_depth;
    float albedo;
    float slot;  // of the medium that gave most
};

const Slab NO_SLAB = Slab(0.0, 0.0, 0.0, 1.0, 0.0);

// Of the step of `size` metres that ends at the distance `t`.
Slab slab_of_step(Departure from, MediaSample to, float t, float size) {
    vec2 sums = vec2(0.0);     // of extinction and scattering
    vec2 densest = vec2(0.0);  // and its slot
    for (int i = 0; i < MEDIA; ++i) {
        if (!has_slot(MARCHED_SLOTS, i)) continue;
        float mean = is_lone(MARCHED_SLOTS) || has_slot(from.within, i)
                         ? mean_extinction_between(from.bodies[i], to.bodies[i])
                         : 0.0;
        sums +=
            mean * vec2(1.0, hoisted_media[i].albedo + max(from.bodies[i].albedo_excess, to.bodies[i].albedo_excess));
        if (is_lone(MARCHED_SLOTS) || mean > densest.x) densest = vec2(mean, i);
    }
    // Past a face, the sample at the end may be of another medium.
    float arriving = is_lone(MARCHED_SLOTS) || to.within == from.within ? to.extinction : sums.x;
    float peak = max(max(from.extinction, arriving), sums.x) + 1e-20;
    float thickness = size * sums.x / peak;
    return Slab(arriving > from.extinction ? t - thickness : t - size, thickness, peak * thickness,
                sums.y / (sums.x + 1e-20), densest.y);
}
