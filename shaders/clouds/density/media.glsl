// What is known of a pass's media without sampling them. Each has a slot.
#include "lib/planet.glsl"
#include "render/clouds/density/media_set.hpp#MediaUniforms"

bool in_shell(Medium medium, float altitude) { return altitude >= medium.bottom && altitude <= medium.top; }

// Along a ray, to where it next enters or leaves a shell.
float distance_to_face(vec2 shell, float altitude, float mu) {
    return min(distance_to_altitude(altitude, mu, shell.x), distance_to_altitude(altitude, mu, shell.y));
}

// Sets of slots, as bits. Rain is smooth, and the march leaves it out; see march/rain.frag.
const int ALL_SLOTS = (1 << MEDIA) - 1;
const int CLOUD_SLOTS = ALL_SLOTS & ~RAIN_SLOTS;

bool has_slot(int slots, int slot) { return (slots >> slot & 1) != 0; }

// A lone medium's shell is all that a ray crosses, so its faces need no watching.
bool is_lone(int slots) { return (slots & (slots - 1)) == 0; }

Medium first_rain() { return media[max(findLSB(RAIN_SLOTS), 0)]; }

Medium medium_in_slot(float slot) {
    if (is_lone(CLOUD_SLOTS)) return hoisted_media[max(findLSB(CLOUD_SLOTS), 0)];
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
