// Draws a glTF model into the G-buffer: either its opaque surfaces, or one depth-peeled layer of its translucent ones.
// In:  the surface, and its material's factors and maps.
// Out: albedo, normal, PBR terms, emission, and the motion or the layer, as props/gbuffer.glsl lays them out.
#include "frame/planar_reflection.glsl"
#include "models/material.glsl"
#include "models/model.glsl"

in vec3 offset;
in vec3 way_back;
in float altitude;
in vec3 surface_normal;
// See props/gbuffer.glsl.
layout(location = 0) out vec4 albedo;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 pbr;
layout(location = 3) out vec4 emission;
#if PEELS_LAYER
uniform sampler2D scene_distance;
uniform sampler2D nearer_layer;
uniform bool is_first_layer;
layout(location = 4) out vec4 layer;
#else
layout(location = 4) out vec4 motion;
#endif

// Textures seldom reach quite 0 and 1.
const float LEAST_COVER = 0.004;
const float OPAQUE_COVER = 0.98;

vec3 unit_or_zero(vec3 v) { return v * inversesqrt(dot(v, v) + 1e-36); }

// The map's axes are found from how its coordinates change across the pixel (Schueler 2013), so tangents are not
// needed.
vec3 mapped_normal(vec3 smooth_normal, vec3 across, vec3 up) {
#if OTHER_MAPS
    vec2 uv = map_uv(SLOT_NORMAL);
    vec3 bump = READ_MAP(SLOT_NORMAL).xyz * 2.0 - 1.0;
    mat2x3 duals = mat2x3(cross(up, smooth_normal), cross(smooth_normal, across));
    duals *= sign(dot(across, duals[0])) / (length(duals[0]) + length(duals[1]) + 1e-30);
    // glTF's v runs down the image, and its green up.
    vec3 tangent = unit_or_zero(duals * vec2(dFdx(uv.x), dFdy(uv.x)));
    vec3 bitangent = -unit_or_zero(duals * vec2(dFdx(uv.y), dFdy(uv.y)));
    vec3 slope = material.normal_scale * (bump.x * tangent + bump.y * bitangent);
    return normalize(max(bump.z, 0.05) * smooth_normal + (gl_FrontFacing ? slope : -slope));
#else
    return smooth_normal;
#endif
}

void main() {
    vec3 across = dFdx(offset);
    vec3 up = dFdy(offset);
    vec3 face = unit_or_zero(cross(unit_or_zero(across), unit_or_zero(up)));
    vec3 smooth_normal = dot(surface_normal, surface_normal) > 1e-8
                             ? (gl_FrontFacing ? surface_normal : -surface_normal)
                             : (dot(face, offset) > 0.0 ? -face : face);
    vec4 color = base_color();
    MetalRough surface = metal_rough(color.rgb);
    vec3 glow = model.emission * material.emission * READ_MAP(SLOT_EMISSIVE).rgb;

    albedo = vec4(sqrt(surface.color), 0.0);
    normal = vec4(0.5 + 0.5 * mapped_normal(unit_or_zero(smooth_normal), across, up), 0.0);
    pbr = vec4(surface.roughness, surface.metallic, mix(1.0, READ_MAP(SLOT_OCCLUSION).r, material.occlusion_strength),
               1.0);
    emission = vec4(min(material.is_unlit ? model.unlit_radiance * color.rgb : glow, HALF_FLOAT_MAX - 1e3), 0.0);

    float cover = cover_of(color.a);
    float t = length(offset);
#if PEELS_LAYER
    const float NEXT_LAYER_RATIO = 1.00001;
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float nearer = is_first_layer ? 0.0 : texelFetch(nearer_layer, pixel, 0).r;
    bool is_drawn = cover > LEAST_COVER && cover < OPAQUE_COVER && t > nearer * NEXT_LAYER_RATIO &&
                    t < texelFetch(scene_distance, pixel, 0).r && (is_first_layer || nearer > 0.0);
    layer = vec4(t, cover, 0.0, 0.0);
#else
    bool is_drawn = cover >= OPAQUE_COVER;
    motion = vec4(way_back, log2(t));
#endif
    if (!is_drawn || is_under_reflection_plane(altitude)) discard;
}
