// glTF's metallic-roughness material.
#include "frame/blue_noise.glsl"
#include "render/models/models.hpp#MaterialUniforms"

uniform sampler2D material_maps[SLOT_COUNT];  // white where there is none

in vec4 uvs;
in vec4 vertex_color;

vec2 map_uv(int map) { return (map_placings[map] * vec3(map_placings[map][2].z > 0.5 ? uvs.zw : uvs.xy, 1.0)).xy; }

// A macro, since an array of samplers needs a constant index. The switches spare plain materials the fetches.
#define READ_MAP(map) \
    ((map == SLOT_BASE_COLOR ? COLOR_MAPS : OTHER_MAPS) == 1 ? texture(material_maps[map], map_uv(map)) : vec4(1.0))

vec4 base_color() { return material.color * vertex_color * READ_MAP(SLOT_BASE_COLOR); }

// The share of the light from behind that the surface stops.
float cover_of(float alpha) {
#if HAS_HOLES
    const float CLEAREST = 0.85;  // glass still shows, by what it reflects
    float stopped = 1.0 - CLEAREST * material.transmitted * READ_MAP(SLOT_TRANSMISSION).r;
    return alpha < material.alpha_cutoff ? 0.0 : (material.is_blended ? alpha : 1.0) * stopped;
#else
    return 1.0;
#endif
}

// In a shadow map, what is see-through is drawn in its share of the texels. `chance` is from 0 to 1.
bool is_hole(float alpha, float chance) { return HAS_HOLES == 1 && cover_of(alpha) <= 0.999 * chance; }
