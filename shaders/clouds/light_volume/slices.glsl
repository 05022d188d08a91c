// The light volume's slices. Each of the scene's media spreads a share of them over its own altitudes.
#include "clouds/light_volume/grid.glsl"

// Read once, and not for every lookup; see HOISTS_UNIFORMS in generate_glsl.py.
vec3[ALL_MEDIA] first_bands() {
    vec3 first[ALL_MEDIA];
    for (int i = 0; i < ALL_MEDIA; ++i) first[i] = bands[i];
    return first;
}
vec3 hoisted_bands[ALL_MEDIA] = first_bands();

// From 0 at the floor of the lowest slice to slice_count at the ceiling of the highest.
float slice_at(float altitude) {
    float slice = 0.0;
    for (int i = 0; i < ALL_MEDIA; ++i) slice += hoisted_bands[i].z * saturate((altitude - hoisted_bands[i].x) * hoisted_bands[i].y);
    return slice;
}
