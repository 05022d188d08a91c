// The sum of a pass's media: the one definition of density, for the march, the shadows, the light and the path tracer.
// The application lists their files, and defines FOR_EACH_MEDIUM(DO) as DO(slot, function, index) for each.
#include "clouds/density/media.glsl"
#include "clouds/shapes/medium.glsl"
#include MEDIUM_FILES

// Metres that a step goes past a shell's face, so that rounding cannot leave it short.
float past_face(SamplePoint at) { return 0.01 + 2e-6 * length(at.p); }

struct MediaSample {
    Body bodies[MEDIA];
    int within;  // the slots whose shells hold the point
    float extinction;
    float scattering;
    bool is_clear;    // no medium is here or close by
    bool is_near;     // some medium is within a few strides
    float clearance;  // the least of theirs
    float stride;     // the shortest of theirs
    float reach;      // how far the ray may go before it looks again
    float next_face;  // along the ray; a step must end there, or a thin sheet would be smeared
};

void add_medium(inout MediaSample sum, int slots, int slot, MediumSample found, SamplePoint at, float strides) {
    const float NEAR_STRIDES = 6.0;
    Medium medium = hoisted_media[slot];
    bool inside = in_shell(medium, at.altitude);
    float extinction = inside ? found.extinction : 0.0;
    sum.bodies[slot] = found.body;
    sum.extinction += extinction;
    sum.scattering += extinction * (medium.albedo + found.body.albedo_excess);
    inside = inside || is_lone(slots);
    sum.within |= inside ? 1 << slot : 0;
    sum.is_clear = sum.is_clear && (!inside || found.clearance > 0.0);
    sum.is_near = sum.is_near || (inside && found.clearance < NEAR_STRIDES * found.stride);
    sum.clearance = min(sum.clearance, inside ? found.clearance : NEVER);
    sum.stride = min(sum.stride, inside ? found.stride : NEVER);
    sum.reach = min(sum.reach, inside ? max(found.clearance, 0.0) + strides * found.stride : NEVER);
    if (!is_lone(slots))
        sum.next_face = min(sum.next_face, distance_to_face(vec2(medium.bottom, medium.top), at.altitude, at.mu));
}

// A step that ends just past a face still needs the medium's body there.
bool touches_shell(Medium medium, SamplePoint at) {
    return max(medium.bottom - at.altitude, at.altitude - medium.top) < 1.0 + 2.0 * past_face(at);
}

MediaSample no_media() {
    Body bodies[MEDIA];
    for (int i = 0; i < MEDIA; ++i) bodies[i] = Body(0.0, 1.0, 1.0, 0.0);
    return MediaSample(bodies, 0, 0.0, 0.0, true, false, NEVER, NEVER, NEVER, NEVER);
}

// The reach is the nearest medium's clearance, and then so many of its strides. `slots` is a constant.
MediaSample sample_media(int slots, SamplePoint at, int level, float strides) {
    MediaSample sum = no_media();
#define ADD_MEDIUM(slot, function, index)                                                                       \
    if (has_slot(slots, slot))                                                                                  \
        add_medium(sum, slots, slot,                                                                            \
                   is_lone(slots) || touches_shell(hoisted_media[slot], at) ? function(index, at, level)        \
                                                                            : medium_sample(0.0, NEVER, NEVER), \
                   at, strides);
    FOR_EACH_MEDIUM(ADD_MEDIUM)
    sum.next_face += past_face(at);
    return sum;
}

MediaSample sample_media(SamplePoint at, int level, float strides) {
    return sample_media(ALL_SLOTS, at, level, strides);
}

// Of those among `slots` that are in one shadow map.
float mean_extinction(int slots, vec3 p, float blur, int shadow_map, int level) {
    SamplePoint at = point_off_ray(p, blur);
    float sum = 0.0;
#define ADD_IF_IN_MAP(slot, function, index)                                                            \
    if (has_slot(slots, slot))                                                                          \
        sum += (ONE_SHADOW_GROUP == 1 || is_lone(slots) || hoisted_media[slot].shadow == shadow_map) && \
                       in_shell(hoisted_media[slot], at.altitude)                                       \
                   ? function(index, at, level).extinction                                              \
                   : 0.0;
    FOR_EACH_MEDIUM(ADD_IF_IN_MAP)
    return sum;
}
