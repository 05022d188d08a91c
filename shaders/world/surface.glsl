// What each pixel shows. The values are exact in a 16-bit depth mask; see world.cpp.
const float SKY_SURFACE = 0.2;
const float LAND_SURFACE = 0.4;
const float WATER_SURFACE = 0.6;

struct Water {
    bool enabled;
    float level;
    float waves;
    vec3 color;
};
uniform Water water;
