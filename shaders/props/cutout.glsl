// Foliage is cut out of its quads.
#include "props/meshes.glsl"

uniform sampler2D frond_map;
in vec3 frond;

// Returns the foliage's lightness.
float cut_out() {
#if MESH >= MESH_TREE
    vec2 map = texture(frond_map, frond.xy).rg;
    // Far off, the twigs blur to a thin even cover, which must still count as foliage.
    float least_cover = mix(0.33, 0.1, ramp(0.1, 0.45, length(fwidth(frond.xy))));
    if (frond.z > 0.5 && map.r < least_cover) discard;
    return map.g;
#else
    return 0.0;
#endif
}
