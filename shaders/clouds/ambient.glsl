// Diffuse light by altitude, under the scene's clouds. Each row of the table is a radiance.
#include "lib/math.glsl"

uniform sampler2D ambient_table;

const int AMBIENT_FROM_ABOVE = 0;
const int AMBIENT_FROM_BELOW = 1;
const int AMBIENT_MEAN = 2;        // over all directions
const int AMBIENT_CLEAR_MEAN = 3;  // the same, if there were no clouds
const vec2 AMBIENT_SIZE = vec2(96.0, 4.0);
const float AMBIENT_TOP = 40e3;

vec3 ambient_light(int row, float altitude) {
    return textureLod(ambient_table, table_uv(vec2(sqrt(saturate(altitude / AMBIENT_TOP)), float(row) / 3.0), AMBIENT_SIZE), 0.0).rgb;
}
