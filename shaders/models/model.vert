// Places a glTF model's vertices on the planet.
// In:  a vertex, its instance's transform, the model's placement, and the eye.
// Out: the clip position, and what the G-buffer and the shadow maps need of the surface.
#include "lib/planet.glsl"
#include "models/model.glsl"
#include "frame/eye.glsl"
#include "render/models/models.hpp"

layout(location = 0) in vec3 own_position;
layout(location = 1) in vec3 own_normal;
layout(location = 2) in vec4 own_uvs;
layout(location = 3) in vec4 own_color;

uniform sampler2D model_instances;  // the three rows of each one's transform
uniform int first_instance;

out vec3 offset;    // from the eye
out vec3 way_back;  // to where this point was one frame ago
out float altitude;
out vec3 surface_normal;
out vec4 uvs;
out vec4 vertex_color;

void main() {
    vec3 position = own_position;
    vec3 normal = own_normal;
#if INSTANCED
    int instance = first_instance + gl_InstanceID;
    mat3x4 rows;
    for (int i = 0; i < 3; ++i)
        rows[i] =
            texelFetch(model_instances, ivec2(instance % INSTANCES_PER_ROW * 3 + i, instance / INSTANCES_PER_ROW), 0);
    position = vec4(position, 1.0) * rows;
    mat3 cofactors =
        mat3(cross(rows[1].xyz, rows[2].xyz), cross(rows[2].xyz, rows[0].xyz), cross(rows[0].xyz, rows[1].xyz));
    normal = normal * cofactors * sign(dot(rows[0].xyz, cofactors[0]));
#endif
    vec3 from_origin = model.axes * position;
    // A large model follows the planet's curve, as the land under it does.
    vec2 xz = model.origin.xz + from_origin.xz;
    offset = model.origin - eye.position + from_origin + vec3(0.0, on_planet(vec3(xz.x, 0.0, xz.y)).y, 0.0);
    way_back = model.way_back + model.turn_back * position;
    altitude = model.origin.y + from_origin.y;
    normal = model.axes * normal;
    surface_normal = normal * inversesqrt(dot(normal, normal) + 1e-36);
    uvs = own_uvs;
    vertex_color = vec4(own_color.rgb * own_color.rgb, own_color.a);
    gl_Position = clip_position(offset);
}
