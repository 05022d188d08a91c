// What water mirrors, from the picture that is drawn from under it. See frame/planar_reflection.glsl.
#include "sky/air.glsl"
#include "render/world/world.hpp#ReflectionUniforms"

uniform sampler2D reflection_picture;
uniform sampler2D reflection_distance;

// `mirrored` leaves the water at `p`. Ripples turn it from the flat water's ray, and what it meets is displaced by as
// much as that is far away. The distance is first taken along the flat ray, and then where the turned one leads.
vec3 reflected_radiance(vec3 p, vec3 mirrored) {
    const float FARTHEST = 1e6;
    vec3 to_water = p - vec3(0.0, reflection_view.altitude, 0.0);
    float travelled = length(to_water);
    vec2 at = project(reflection_view, to_water);
    float beyond = FARTHEST;
    for (int i = 0; i < 2; ++i) {
        ivec2 texel = ivec2(clamp(at, 0.0, 0.9999) * reflection_view.size);
        float there = clamp(texelFetch(reflection_distance, texel, 0).r - travelled, 0.0, FARTHEST);
        beyond = i == 0 ? there : min(beyond, max(there, 0.5 * beyond));
        at = project(reflection_view, to_water + mirrored * beyond);
    }
    const float FADED = 0.25;  // of the picture's size: what is that far outside it shows the clear sky
    float outside = ramp(0.5, 0.5 + FADED, max(abs(at.x - 0.5), abs(at.y - 0.5)));
    return mix(textureLod(reflection_picture, at - reflection_view.jitter, 0.0).rgb, clear_sky(mirrored), outside);
}
