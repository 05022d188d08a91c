// The one definition of cloud density, for the march, the shadows and the ambient light.
// In the order of Medium in sheet.hpp.
#define HEAPED 0
#define UNIFORM 1
#define CIRRUS 2
#define RAIN 3

#include "clouds/media/common.glsl"
#include "clouds/media/placed.glsl"
#if MEDIUM == HEAPED
#include "clouds/media/heaped.glsl"
#else
#include "clouds/media/smooth.glsl"
#endif
#if MEDIUM == UNIFORM
#include "clouds/media/uniform.glsl"
#elif MEDIUM == CIRRUS
#include "clouds/media/cirrus.glsl"
#elif MEDIUM == RAIN
#include "clouds/media/rain.glsl"
#endif

// The large shapes' mean extinction over a stretch `blur` metres long.
float coarse_extinction(vec3 p, float blur) {
    return blurred_extinction(cloud_body(p, cloud_envelope(p, altitude_of(p))), blur);
}
