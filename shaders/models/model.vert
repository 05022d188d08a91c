// Places a glTF model's vertices on the planet.
// In:  a vertex, its instance or its bones, the model's placement, and the eye.
// Out: the clip position, and what the G-buffer and the shadow maps need of the surface.
#include "lib/planet.glsl"
#include "models/placing.glsl"
#include "frame/eye.glsl"

layout(location = 0) in vec3 own_position;
layout(location = 1) in vec3 own_normal;
layout(location = 2) in vec4 own_uvs;
layout(location = 3) in vec4 own_color;

out vec3 offset;    // from the eye
out vec3 way_back;  // to where this point was one frame ago
out float altitude;
out vec3 surface_normal;
out vec4 uvs;
out vec4 vertex_color;

void main() {
    mat3x4 rows = placing_rows(0);
    vec3 position = vec4(own_position, 1.0) * rows;
    vec3 earlier = vec4(own_position, 1.0) * placing_rows(1);
    vec3 from_origin = model.axes * position;
    // A large model follows the planet's curve, as the land under it does.
    vec2 xz = model.origin.xz + from_origin.xz;
    offset = model.origin - eye.position + from_origin + vec3(0.0, on_planet(vec3(xz.x, 0.0, xz.y)).y, 0.0);
    way_back = model.way_back + model.turn_back * earlier + model.axes * (earlier - position);
    altitude = model.origin.y + from_origin.y;
    vec3 normal = model.axes * placed_normal(own_normal, rows);
    surface_normal = normal * inversesqrt(dot(normal, normal) + 1e-36);
    uvs = own_uvs;
    vertex_color = vec4(own_color.rgb * own_color.rgb, own_color.a);
    gl_Position = clip_position(offset);
}
