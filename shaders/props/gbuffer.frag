#include "props/cutout.glsl"
#include "props/gbuffer.glsl"

in vec3 surface_normal;
in vec3 local_position;
flat in vec4 material;
layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 normal;

// Relative to the prop's albedo.
const vec3 NEEDLES = vec3(0.13, 0.25, 0.08);
const vec3 BARK = vec3(0.34, 0.25, 0.18);

void main() {
    float lightness = cut_out();
    vec3 color = material.rgb;
    if (MESH >= TREE_MESH) {
        float furrows = hash3(ivec3(floor(local_position * vec3(22.0, 2.5, 22.0)))).x;
        color *= frond.z > 0.5 ? NEEDLES * (0.4 + 1.2 * lightness) : BARK * (0.65 + 0.7 * furrows);
    }
    albedo = vec4(sqrt(color), encode_glow(material.a));
    normal = vec4(0.5 + 0.5 * normalize(surface_normal), frond.z);
}
