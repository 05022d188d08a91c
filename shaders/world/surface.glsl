// What each pixel shows. The values are exact in a 16-bit depth mask; see world.cpp.
const float OPEN_SKY = 0.0;
const float SKY_NEAR_EDGE = 0.2;
const float LAND_SURFACE = 0.4;
const float WATER_SURFACE = 0.6;
const float PROP_SURFACE = 0.8;

struct Water {
    bool enabled;
    float level;
    float waves;
    vec3 color;
};
uniform Water water;
