// Which media a pass samples. Placed clouds are marched apart from the rest of their stratum; see
// march/interleave.frag.
#include "clouds/density/media.glsl"

const int MARCHED_SLOTS = MARCHES_APART == 1 ? APART_SLOTS : CLOUD_SLOTS & ~APART_SLOTS;
