// Cone-traces the terrain coarsely, so that the pixels' own rays can start close to it.
// In:  the terrain's heights and cones.
// Out: for each block of pixels, a distance that all its rays can travel before any of them meets the terrain.
#define HOISTS_UNIFORMS
#include "frame/view.glsl"
#include "terrain/intersect.glsl"

uniform float block_size;
layout(location = 0) out vec4 approach;

const float LEAST_STEP = 0.012;

void main() {
    vec3 direction = view_direction(gl_FragCoord.xy * block_size / view.size);
    // Wide enough for the block and its jitter, and for a crest that falls between two steps.
    float spread = view.pixel_angle * (0.75 * block_size + 1.0) + LEAST_STEP / 6.0;
    vec2 span = terrain_span(view.altitude, max(direction.y - spread, -1.0));
    float end = sphere_crossings(view.altitude, direction.y, terrain_top).y;
    approach = vec4(trace_terrain(camera_position(), direction, span.x, max(span.y, end), spread, LEAST_STEP) *
                    (1.0 - LEAST_STEP));
}
