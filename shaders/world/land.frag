#include "sky/air.glsl"
#include "world/lighting.glsl"

layout(early_fragment_tests) in;
uniform sampler2D scene_distance;
in vec2 uv;
layout(location = 0) out vec4 radiance;

void main() {
    vec3 direction = view_direction(uv + view.jitter);
    float t = texelFetch(scene_distance, ivec2(gl_FragCoord.xy), 0).r;
    vec3 surface = land_radiance(camera_position() + direction * t, t * view.pixel_angle * 1.3);
    AirBetween air = air_to(uv, direction, t);
    radiance = vec4(min(surface * air.transmittance + air.light, HALF_FLOAT_MAX), 1.0);
}
