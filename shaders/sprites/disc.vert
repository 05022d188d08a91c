// A quad round the sun or the moon.
// In:  the disc's direction and radius.
// Out: its corners' clip positions.
#include "sprites/quad.glsl"
#include "sprites/disc.glsl"

void main() {
    vec3 level =
        normalize(cross(disc_direction, abs(disc_direction.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    vec2 corner = quad_corner() * (drawn_radius() + 2.0 * view.pixel_angle);
    gl_Position = clip_position(disc_direction + level * corner.x + cross(level, disc_direction) * corner.y);
}
