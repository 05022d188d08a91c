// A piece of a lightning bolt, as a strip some pixels wide. The channel itself is far thinner than a pixel.
// In:  the pieces' ends, and the bolt's foot.
// Out: the ends in pixels, and the piece's brightness, distance and length.
#include "sprites/quad.glsl"

uniform sampler2D pieces;  // each row: where it starts, with its brightness, and where it ends
uniform vec3 foot;

flat out vec4 ends;  // in pixels
flat out float share;
flat out float range;
flat out float metres;

const float REACH = 3.0;  // pixels

void main() {
    vec4 first = texelFetch(pieces, ivec2(0, quad_index()), 0);
    vec3 from = on_planet(foot + first.xyz) - camera_position();
    vec3 to = on_planet(foot + texelFetch(pieces, ivec2(1, quad_index()), 0).xyz) - camera_position();
    ends = vec4(project(view, from), project(view, to)) * view.size.xyxy;
    share = first.w;
    range = length(from);
    metres = distance(from, to);
    vec2 along = normalize(ends.zw - ends.xy + 1e-4);
    vec2 corner = quad_corner();
    bool is_ahead = max(dot(from, view.basis[2]), dot(to, view.basis[2])) < -1.0;
    gl_Position = at_pixel(is_ahead ? (corner.x < 0.0 ? ends.xy : ends.zw) +
                                          REACH * (corner.x * along + corner.y * vec2(-along.y, along.x))
                                    : vec2(-1.0));
}
