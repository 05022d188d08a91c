// As in cloud_renderer.cpp.
#define CLEAR_TILE 0
#define CLOUD_IN_SKY_TILE 1
#define CLOUD_BY_SURFACE_TILE 2
