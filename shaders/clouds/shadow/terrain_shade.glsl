// The terrain's shadow, for the clouds.
#include "clouds/optics/optics.glsl"
#include "terrain/terrain.glsl"

// That of a cloud which would hide as much diffuse light.
float terrain_optical_depth(vec3 p, float altitude) {
    const float DARKEST = 1e-5;
    return TERRAIN == 1 ? -log(max(terrain_visibility(p, altitude), DARKEST)) / (1.0 - cloud_anisotropy()) : 0.0;
}
