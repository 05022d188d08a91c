// The Milky Way's radiance, through the air.
#include "frame/view.glsl"
#include "sky/luts.glsl"

uniform sampler2D galaxy_map;  // see galaxy_map.frag
uniform mat3 to_galaxy;
uniform float galaxy_radiance;

vec3 milky_way(vec3 direction) {
#if NIGHT
    vec3 way = to_galaxy * direction;
    vec2 at = 0.5 + vec2(atan(way.y, way.x + 1e-9) / (2.0 * PI), way.z);
    return textureLod(galaxy_map, at, 0.0).rgb * galaxy_radiance * air_transmittance(view.altitude, direction.y);
#else
    return vec3(0.0);
#endif
}
