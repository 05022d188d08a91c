// Diffuse light by altitude, under the scene's clouds. Each row of the LUT is a radiance.
#include "lib/math.glsl"
#include "render/clouds/ambient/ambient_light.hpp"

uniform sampler2D ambient_lut;

const float AMBIENT_TOP = 40e3;

vec4 ambient_texel(int row, float altitude) {
    vec2 unit = vec2(sqrt(saturate(altitude / AMBIENT_TOP)), float(row) / (AMBIENT_LUT_SIZE.y - 1.0));
    return textureLod(ambient_lut, lut_uv(unit, AMBIENT_LUT_SIZE), 0.0);
}

vec3 ambient_light(int row, float altitude) { return ambient_texel(row, altitude).rgb; }

// How much of the air at an altitude the key light reaches.
float sunlit_share(float altitude) { return ambient_texel(AMBIENT_MEAN, altitude).a; }

// How the radiance from a direction differs from the mean, as a share of it: the first order of spherical harmonics.
vec3 ambient_gradient(vec3 direction, float altitude) {
    vec3 vertical = 0.75 * (ambient_light(AMBIENT_FROM_ABOVE, altitude) - ambient_light(AMBIENT_FROM_BELOW, altitude));
    vec3 level = ambient_light(AMBIENT_EASTWARD, altitude) * direction.x +
                 ambient_light(AMBIENT_SOUTHWARD, altitude) * direction.z;
    return (vertical * direction.y + level) / (ambient_light(AMBIENT_MEAN, altitude) + 1e-7);
}
