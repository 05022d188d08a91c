// The light volume's slices. Each of the scene's media spreads a share of them over its own altitudes.
#include "clouds/light_volume/grid.glsl"

// From 0 at the floor of the lowest slice to slice_count at the ceiling of the highest.
float slice_at(float altitude) {
    float slice = 0.0;
    for (int i = 0; i < ALL_MEDIA; ++i)
        slice += hoisted_bands[i].z * saturate((altitude - hoisted_bands[i].x) * hoisted_bands[i].y);
    return slice;
}
