// The sum of a pass's media: the one definition of density, for the march, the shadows, the light and the path tracer.
// The application lists their files, and defines FOR_EACH_MEDIUM(DO) as DO(slot, function, index) for each.
#include "clouds/shapes/medium.glsl"
#include "render/clouds/density/media_set.hpp#MediaUniforms"
#include MEDIUM_FILES

// Metres that a step goes past a shell's face, so that rounding cannot leave it short.
float past_face(SamplePoint at) { return 0.01 + 2e-6 * length(at.p); }

bool in_shell(Medium medium, float altitude) { return altitude >= medium.bottom && altitude <= medium.top; }

// Along a ray, to where it next enters or leaves a shell.
float distance_to_face(vec2 shell, float altitude, float mu) {
    return min(distance_to_altitude(altitude, mu, shell.x), distance_to_altitude(altitude, mu, shell.y));
}

const float NEAR_STRIDES = 5.0;

struct MediaSample {
    float extinction;
    float scattering;
    vec2 moved;       // times the extinction
    vec2 densest;     // the most that one medium gives, and its slot
    bool is_clear;    // no medium is here or close by
    bool is_near;     // some medium is within a few strides
    float clearance;  // the least of theirs
    float stride;     // the shortest of theirs
    float reach;      // how far the ray may go before it looks again
    float next_face;  // along the ray; a step must end there, or a thin sheet would be smeared
};

const MediumSample NO_MEDIUM = MediumSample(0.0, NEVER, NEVER, vec2(0.0), 0.0);
const MediaSample NO_MEDIA = MediaSample(0.0, 0.0, vec2(0.0), vec2(0.0), true, false, NEVER, NEVER, NEVER, NEVER);

void add_medium(inout MediaSample sum, int slot, MediumSample found, SamplePoint at, float strides) {
    Medium medium = hoisted_media[slot];
    bool inside = in_shell(medium, at.altitude);
    float extinction = inside ? found.extinction : 0.0;
    sum.extinction += extinction;
    sum.scattering += extinction * (medium.albedo + found.albedo_excess);
    if (extinction > sum.densest.x) sum.densest = vec2(extinction, slot);
    sum.moved += extinction * medium.moved;
    // A lone medium's shell is all that the ray crosses, so its faces need no watching.
    inside = inside || MEDIA == 1;
    sum.is_clear = sum.is_clear && (!inside || found.clearance > 0.0);
    sum.is_near = sum.is_near || (inside && found.clearance < NEAR_STRIDES * found.stride);
    sum.clearance = min(sum.clearance, inside ? found.clearance : NEVER);
    sum.stride = min(sum.stride, inside ? found.stride : NEVER);
    sum.reach = min(sum.reach, inside ? max(found.clearance, 0.0) + strides * found.stride : NEVER);
    if (MEDIA > 1)
        sum.next_face = min(sum.next_face, distance_to_face(vec2(medium.bottom, medium.top), at.altitude, at.mu));
}

// The reach is the nearest medium's clearance, and then so many of its strides.
MediaSample sample_media(SamplePoint at, int level, float strides) {
    MediaSample sum = NO_MEDIA;
#define ADD_MEDIUM(slot, function, index)                                                                             \
    add_medium(sum, slot,                                                                                             \
               MEDIA == 1 || in_shell(hoisted_media[slot], at.altitude) ? function(index, at, level) : NO_MEDIUM, at, \
               strides);
    FOR_EACH_MEDIUM(ADD_MEDIUM)
    sum.next_face += past_face(at);
    return sum;
}

// Of the media in one shadow map alone.
float mean_extinction(vec3 p, float blur, int shadow_map, int level) {
    SamplePoint at = point_off_ray(p, blur);
    float sum = 0.0;
#define ADD_IF_IN_MAP(slot, function, index)                                      \
    sum += (ONE_SHADOW_GROUP == 1 || hoisted_media[slot].shadow == shadow_map) && \
                   in_shell(hoisted_media[slot], at.altitude)                     \
               ? function(index, at, level).extinction                            \
               : 0.0;
    FOR_EACH_MEDIUM(ADD_IF_IN_MAP)
    return sum;
}

Medium medium_in_slot(float slot) {
    Medium found = media[0];
    for (int i = 1; i < MEDIA; ++i) {
        if (slot == float(i)) found = media[i];
    }
    // One layer's media differ only in their shells, and saying so saves registers.
    if (ONE_SHADOW_GROUP == 1)
        found = Medium(found.bottom, found.top, 0.0, found.usual_extinction, media[0].albedo, media[0].shadow,
                       found.particles, media[0].moved);
    return found;
}
