// Where a shadow map's distances count from.
#include "render/clouds/shadow/cloud_shadows.hpp"

// Most count from the plane through their centre. In a map that spans a continent, half floats would then not tell a
// layer's top from its base, so it counts from where each line enters the shell.
bool counts_from_top(ShadowFrame frame) {
    const float CONTINENTAL = 100e3;
    return frame.scale.x > CONTINENTAL;
}
