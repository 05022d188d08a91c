// What each pixel shows, as its depth in a mask. The mask holds floats, and these are binary fractions, so no driver
// has anything to round. See world.cpp.
const float OPEN_SKY = 0.0;
const float SKY_NEAR_EDGE = 0.25;
const float LAND_SURFACE = 0.5;
const float WATER_SURFACE = 0.625;
const float PROP_SURFACE = 0.75;

const int TILE = 16;  // pixels
const int OPEN_TILE = 0;
const int SURFACE_TILE = 1;

struct Water {
    bool enabled;
    float level;
    float waves;
    vec3 color;
};
uniform Water water;
