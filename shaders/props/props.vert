// Makes a prop's vertices from their numbers, and stands it on the ground.
// In:  the table of instances, the terrain and the eye.
// Out: the clip position, and the surface's normal, colour and place in the frond map.
#include "frame/eye.glsl"
#include "props/meshes.glsl"
#include "terrain/terrain.glsl"
#include "render/frame/uniforms.hpp#FrameUniforms"
#include "render/models/models.hpp"

uniform sampler2D instances;  // four texels for each; see PropInstance
uniform int first_instance;

out vec3 surface_normal;
out vec3 frond;
out vec3 local_position;
out float altitude;
flat out vec4 material;

mat3 turned(vec3 angles) {
    vec3 c = cos(angles);
    vec3 s = sin(angles);
    return mat3(c.x, 0.0, s.x, 0.0, 1.0, 0.0, -s.x, 0.0, c.x) * mat3(1.0, 0.0, 0.0, 0.0, c.y, s.y, 0.0, -s.y, c.y) *
           mat3(c.z, -s.z, 0.0, s.z, c.z, 0.0, 0.0, 0.0, 1.0);
}

void main() {
    int instance = first_instance + gl_InstanceID;
    ivec2 texel = ivec2(instance % INSTANCES_PER_ROW * 4, instance / INSTANCES_PER_ROW);
    vec4 place = texelFetch(instances, texel, 0);
    vec4 size = texelFetch(instances, texel + ivec2(1, 0), 0);
    mat3 basis = turned(texelFetch(instances, texel + ivec2(2, 0), 0).xyz);
    material = texelFetch(instances, texel + ivec2(3, 0), 0);

    vec3 centre = place.xyz - camera_on_ground;
#if TERRAIN
    centre.y += place.w * ground_at(centre.xz).altitude;
#endif
    Vertex vertex = mesh_vertex(gl_VertexID, int(size.w));
    local_position = vertex.position * size.xyz;
    surface_normal = basis * normalize(vertex.normal / size.xyz);
    frond = vertex.frond;
    if (MESH >= MESH_TREE) material.rgb *= 0.7 + 0.6 * hash3(ivec3(size.w, 2, 2)).x * vec3(1.3, 1.0, 0.8);

    altitude = centre.y + (basis * local_position).y;
    gl_Position = clip_position(on_planet(centre) - eye.position + basis * local_position);
}
