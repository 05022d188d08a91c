// Foliage is cut out of its quads.
#include "props/meshes.glsl"

uniform sampler2D frond_map;
in vec3 frond;

// Returns the foliage's lightness, or the bark's.
float cut_out() {
#if MESH >= MESH_TREE
    vec3 map = texture(frond_map, frond.xy).rgb;
    // Far off, the twigs blur to a thin even cover, which must still count as foliage.
    float least_cover = mix(0.33, 0.1, ramp(0.1, 0.45, length(fwidth(frond.xy))));
    if (frond.z > 0.5 && map.r < least_cover) discard;
    return frond.z > 0.5 ? map.g : map.b;
#else
    return 0.0;
#endif
}
