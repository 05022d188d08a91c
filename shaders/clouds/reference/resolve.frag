// Turns the path tracer's sums into what the march would give.
// In:  the sums of the finished paths, and the air's LUTs.
// Out: their mean light, with aerial perspective applied, the transmittance, and the cloud's mean distance.
#include "sky/air.glsl"

uniform sampler2D light_sums;
uniform sampler2D hit_sums;
in vec2 uv;
layout(location = 0) out vec4 light;
layout(location = 1) out vec4 depth;

void main() {
    vec4 sum = texelFetch(light_sums, ivec2(gl_FragCoord.xy), 0);
    vec2 hits = texelFetch(hit_sums, ivec2(gl_FragCoord.xy), 0).xy;
    float covered = hits.x / max(sum.w, 1.0);
    depth = vec4(hits.y / max(hits.x, 1.0));
    AirBetween air = air_to(uv, view_direction(uv), depth.r);
    light = vec4(sum.rgb / max(sum.w, 1.0) * air.transmittance + air.light * covered, 1.0 - covered);
}
