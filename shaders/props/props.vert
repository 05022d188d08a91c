#include "props/meshes.glsl"
#include "world/terrain.glsl"

// Depth runs from 1, near, to 0. With no near plane the projection is orthographic, and spans DEPTH_RANGE.
struct Eye {
    vec3 position;
    mat3 basis;
    vec2 extent;
    vec2 shift;
    float near;
};
uniform Eye eye;
uniform sampler2D instances;  // four texels for each; see PropInstance
uniform int first_instance;
uniform vec3 camera_on_ground;

out vec3 surface_normal;
out vec3 frond;
out vec3 local_position;
flat out vec4 material;

const float DEPTH_RANGE = 32768.0;

mat3 turned(vec3 angles) {
    vec3 c = cos(angles);
    vec3 s = sin(angles);
    return mat3(c.x, 0.0, s.x, 0.0, 1.0, 0.0, -s.x, 0.0, c.x) * mat3(1.0, 0.0, 0.0, 0.0, c.y, s.y, 0.0, -s.y, c.y) *
           mat3(c.z, -s.z, 0.0, s.z, c.z, 0.0, 0.0, 0.0, 1.0);
}

void main() {
    int instance = first_instance + gl_InstanceID;
    ivec2 texel = ivec2(instance % 256 * 4, instance / 256);
    vec4 place = texelFetch(instances, texel, 0);
    vec4 size = texelFetch(instances, texel + ivec2(1, 0), 0);
    mat3 basis = turned(texelFetch(instances, texel + ivec2(2, 0), 0).xyz);
    material = texelFetch(instances, texel + ivec2(3, 0), 0);

    vec3 centre = place.xyz - camera_on_ground;
#if TERRAIN
    centre.y += place.w * terrain.height * textureLod(terrain_heights, terrain_uv(centre.xz), 0.0).r;
#endif
    Vertex vertex = mesh_vertex(gl_VertexID, int(size.w));
    local_position = vertex.position * size.xyz;
    surface_normal = basis * normalize(vertex.normal / size.xyz);
    frond = vertex.frond;
    if (MESH >= TREE_MESH) material.rgb *= 0.7 + 0.6 * hash3(ivec3(size.w, 2, 2)).x * vec3(1.3, 1.0, 0.8);

    vec3 p = (on_planet(centre) + basis * local_position - eye.position) * eye.basis;
    vec2 across = p.xy / eye.extent;
    gl_Position = eye.near > 0.0 ? vec4(across + 2.0 * eye.shift * p.z, eye.near, -p.z)
                                 : vec4(across, 0.5 + p.z / DEPTH_RANGE, 1.0);
}
