// How much cloud lies round a point, which is all that its lighting needs to know.
#include "clouds/lighting/ray.glsl"
#include "lib/eddington.glsl"

// A point's place in its cloud, in optical depths.
struct Surroundings {
    float beam;      // toward the light, along the straight line
    SlabPoint slab;  // as diffuse light finds it, which goes round small obstacles
    float above;
    float below;
    float beside;
    float gain;      // on the diffuse light, where the cloud's own folds light one another
    float openness;  // to the ambient light, from which way the surface faces
};

// A medium that fills its shell is a slab already, and as good as endless to the sides.
Surroundings level_surroundings(vec3 p, Envelope e, Cloud cloud, vec3 direction) {
    float above = cloud.extinction * max(e.depth, 0.0);
    float below = cloud.extinction * max(e.above_base, 0.0);
    vec3 up = up_at(p, e.altitude);
    float mu = dot(up, key_light.direction);
    float toward = shadow_optical_depth(own_shadow_map, own_shadow_frame, p);
    float steepness = max(abs(mu), 0.02);
    vec2 slanted = (mu > 0.0 ? vec2(above, below) : vec2(below, above)) / steepness;
    // The shadow map stops counting where the beam is long spent, but diffuse light goes deeper.
    SlabPoint slab = SlabPoint(max(toward, slanted.x), slanted.y, steepness, dot(up, direction) * sign(mu));
    return Surroundings(toward, slab, above, below, NEVER, 1.0, 1.0);
}
