// glTF's materials, each as a metallic-roughness one.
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

struct MetalRough {
    vec3 color;
    float roughness;
    float metallic;
};

// The metallic-roughness surface that reflects the same diffuse and specular light. With a dielectric's reflectance F,
// diffuse (1 - specular) = color (1 - F) (1 - m) and specular = mix(F, color, m), which is a quadratic in m.
MetalRough from_specular_glossiness(vec3 diffuse, vec3 specular, float glossiness) {
    const float F = 0.04;
    float strength = max(specular.r, max(specular.g, specular.b));
    vec3 dielectric_part = diffuse * (1.0 - strength) / (1.0 - F);
    float b = max(dielectric_part.r, max(dielectric_part.g, dielectric_part.b)) + strength - 2.0 * F;
    float metallic = strength <= F ? 0.0 : min((sqrt(b * b + 4.0 * F * (strength - F)) - b) / (2.0 * F), 1.0);
    vec3 metal_part = max(specular - F * (1.0 - metallic), 0.0);
    return MetalRough(min(dielectric_part + metal_part, 1.0), 1.0 - glossiness, metallic);
}

MetalRough metal_rough(vec3 color) {
    vec4 map = READ_MAP(SLOT_METALLIC_ROUGHNESS);
    // A black metal reflects nothing.
    if (material.is_unlit) return MetalRough(vec3(0.0), 1.0, 1.0);
    if (material.has_specular)
        return from_specular_glossiness(color, material.specular * map.rgb, (1.0 - material.roughness) * map.a);
    return MetalRough(color, material.roughness * map.g, material.metallic * map.b);
}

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
