// Oriented boxes and ellipsoids.
#include "lib/math.glsl"
#include "render/frame/solid.hpp"

// In this space the solid fills -1 to 1.
vec3 to_unit_space(Solid solid, vec3 offset) { return (offset * solid.basis) / solid.half_size; }

// 0 at the centre, 1 on the surface.
float solid_radius(Solid solid, vec3 unit) { return solid.shape == SHAPE_BOX ? max_of(abs(unit)) : length(unit); }

// About how many metres a point is inside the surface; negative outside.
float solid_depth(Solid solid, vec3 p) {
    vec3 unit = to_unit_space(solid, p - solid.centre);
    vec3 beyond = (abs(unit) - 1.0) * solid.half_size;
    float box = -length(max(beyond, 0.0)) - min(max_of(beyond), 0.0);
    float radius = length(unit) + 1e-6;
    float ellipsoid = (1.0 - radius) * radius / (length(unit / solid.half_size) + 1e-9);
    return solid.shape == SHAPE_BOX ? box : ellipsoid;
}

// The distances at which a ray enters and leaves; the first is the greater for a miss.
vec2 solid_crossings(Solid solid, vec3 origin, vec3 direction) {
    vec3 o = to_unit_space(solid, origin - solid.centre);
    vec3 d = to_unit_space(solid, direction);
    if (solid.shape == SHAPE_BOX) {
        vec3 inverse = 1.0 / mix(d, vec3(1e-12), lessThan(abs(d), vec3(1e-12)));
        vec3 middle = -o * inverse;
        return vec2(max_of(middle - abs(inverse)), -max_of(-middle - abs(inverse)));
    }
    float closest = -dot(o, d) / dot(d, d);
    float inside = 1.0 - dot(o + d * closest, o + d * closest);
    return inside > 0.0 ? closest + vec2(-1.0, 1.0) * sqrt(inside / dot(d, d)) : vec2(1.0, 0.0);
}
