// The distance to the ground or the water in each pixel.
#include "lib/view.glsl"
#include "world/intersect.glsl"
#include "world/surface.glsl"

struct Quality {
    float terrain_steps;
};
uniform Quality quality;
uniform sampler2D approach;
uniform float block_size;

in vec2 uv;
layout(location = 0) out vec4 scene_distance;

void main() {
    vec3 direction = view_direction(uv + view.jitter);
    float to_land = sphere_hit(view.altitude, direction.y, 0.0);
    float to_water = water.enabled ? sphere_hit(view.altitude, direction.y, water.level) : NEVER;
#if TERRAIN
    vec2 span = terrain_span(view.altitude, direction.y);
    float start = max(span.x, texelFetch(approach, ivec2(gl_FragCoord.xy / block_size), 0).r);
    float least_step = 0.004 / quality.terrain_steps;
    float end = min(span.y, to_water) * (1.0 + 8.0 * least_step);
    to_land = min(to_land, trace_terrain(camera_position(), direction, start, end, 0.0, least_step));
#endif
    float nearest = max(min(to_land, to_water), 0.01);
    scene_distance = vec4(nearest);
    gl_FragDepth = nearest >= NEVER ? SKY_SURFACE : to_water <= to_land ? WATER_SURFACE : LAND_SURFACE;
}
