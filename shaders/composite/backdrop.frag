// Finds the sky and the fog once for each block of pixels, which real time can do because both are smooth.
// In:  the sky-view LUT, the haze, the integrated fog, and the clouds' depth.
// Out: what lies behind the clouds, and the fog in front of them.
#include "fog/apply.glsl"
#include "fog/shafts.glsl"
#include "sky/air.glsl"
#include "sky/milky_way.glsl"

uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
in vec2 uv;
in vec3 centre_ray;
layout(location = 0) out vec4 behind;    // the light of a pixel with no cloud
layout(location = 1) out vec4 in_front;  // the fog before the cloud

void main() {
    vec3 direction = normalize(centre_ray);
    vec4 all_fog = with_shafts(fog_to(uv, direction, NEVER), uv);
    vec3 sky = clear_sky(direction) * haze_shading_to(uv, NEVER).rgb + milky_way(direction);
    behind = min(vec4(all_fog.rgb + all_fog.a * sky, 1.0), HALF_FLOAT_MAX);
    in_front = all_fog;
#if CLOUDS
    in_front =
        min(with_shafts(fog_to(uv, direction, min(textureLod(cloud_depth, uv * cloud_depth_scale, 0.0).r, NEVER)), uv),
            HALF_FLOAT_MAX);
#endif
}
