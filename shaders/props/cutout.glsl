// Foliage is cut out of its quads.
#include "props/meshes.glsl"

uniform sampler2D frond_map;
in vec3 frond;

// Returns the foliage's lightness.
float cut_out() {
#if MESH >= TREE_MESH
    vec2 map = texture(frond_map, frond.xy).rg;
    if (frond.z > 0.5 && map.r < 0.33) discard;
    return map.g;
#else
    return 0.0;
#endif
}
