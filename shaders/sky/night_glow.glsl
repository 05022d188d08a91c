// The night's own light: the faint glow of the upper air, and a town's from below.
#include "lib/math.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

// The mean radiance from below, as level ground overhead would feel it. The town is an even disc, and this is the form
// factor from a small patch to a parallel one of those.
vec3 town_glow(vec2 xz, float altitude) {
    vec2 offset = (xz - town_centre) / town_radius;
    float off_axis = dot(offset, offset);
    float height = square(max(altitude, 1.0) / town_radius);
    float inner = height + off_axis - 1.0;
    return town_radiance * 0.5 * max(1.0 - inner * inversesqrt(inner * inner + 4.0 * height), 0.0);
}

// The mean over all directions of both.
vec3 night_glow(vec2 xz, float altitude) { return 0.5 * (airglow + town_glow(xz, altitude)); }
