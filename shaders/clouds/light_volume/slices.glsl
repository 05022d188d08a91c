// The light volume's slices. Each of the scene's media spreads a share of them over its own altitudes.
#include "clouds/light_volume/grid.glsl"

// From 0 at the floor of the lowest slice to slice_count at the ceiling of the highest.
float slice_at(float altitude) {
    float slice = 0.0;
    for (int i = 0; i < ALL_MEDIA; ++i) slice += bands[i].z * saturate((altitude - bands[i].x) * bands[i].y);
    return slice;
}
