// Traces the terrain coarsely, so that the pixels' own rays can start close to it.
// In:  the terrain's heights and cones.
// Out: for each block of pixels, r: a distance that all its rays can travel before any of them meets the terrain.
//      g: the distance at which the ray through its middle does.
#include "gl/hoist_uniforms.glsl"
#include "frame/view.glsl"
#include "terrain/intersect.glsl"
#include "world/approach.glsl"

uniform float block_size;

layout(location = 0) out vec4 approach;

const float LEAST_STEP = 0.012;
// Of the safe distance. A ray that goes farther may have passed a crest, which others in the block will meet.
const float FARTHEST_GUESS = 1.3;

void main() {
    vec3 direction = view_direction(gl_FragCoord.xy * block_size / view.size);
    // Wide enough for the block and its jitter, and for a crest that falls between two steps.
    float spread = view.pixel_angle * (0.75 * block_size + 1.0) + LEAST_STEP / 6.0;
    vec2 span = terrain_span(view.altitude, max(direction.y - spread, -1.0));
    float end = max(span.y, sphere_crossings(view.altitude, direction.y, terrain_top).y);
    float safe = trace_terrain(camera_position(), direction, span.x, false, end, spread, LEAST_STEP);
    float guess =
        trace_terrain(camera_position(), direction, safe, false, min(end, FARTHEST_GUESS * safe), 0.0, LEAST_STEP);
    approach = vec4(encode_approach(vec2(safe * (1.0 - LEAST_STEP), guess)), 0.0, 0.0);
}
