// Draws a prop, or a lamp's bulb, into the G-buffer.
// In:  the surface, and the frond map for trees.
// Out: albedo and normal, as gbuffer.glsl lays them out.
#include "frame/planar_reflection.glsl"
#include "props/cutout.glsl"
#include "props/gbuffer.glsl"

uniform sampler3D weathering_map;

in vec3 surface_normal;
in vec3 local_position;
in float altitude;
flat in vec4 material;
layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 pbr;
layout(location = 3) out vec4 emission;
layout(location = 4) out vec4 motion;

// Relative to the prop's albedo.
const vec3 NEEDLES = vec3(0.15, 0.22, 0.08);
const vec3 BARK = vec3(0.27, 0.22, 0.17);

float stain(vec3 tiles_per_m, float blur) {
    const vec2 RESOLVED = vec2(0.07, 0.02);  // tiles in a pixel
    return (2.0 * textureLod(weathering_map, local_position * tiles_per_m, 0.0).r - 1.0) *
           ramp(RESOLVED.x, RESOLVED.y, blur * tiles_per_m.x);
}

void main() {
    float blur = max_of(fwidth(local_position));
    float lightness = cut_out();
    vec3 color = material.rgb;
    if (MESH >= MESH_TREE) {
        color *= frond.z > 0.5 ? NEEDLES * (0.4 + 1.2 * lightness) : BARK * (0.5 + 1.8 * lightness);
    } else if (material.a == 0.0) {
        // Weathering, so that a plain shape still reads as stone.
        color *= 1.0 + 0.28 * stain(vec3(0.07, 0.03, 0.07), blur) + 0.18 * stain(vec3(0.37), blur) +
                 0.14 * stain(vec3(1.3), blur);
    }
    albedo = vec4(sqrt(color), encode_glow(material.a));
    normal = vec4(0.5 + 0.5 * normalize(surface_normal), frond.z);
    pbr = emission = motion = vec4(0.0);
    if (is_under_reflection_plane(altitude)) discard;
}
