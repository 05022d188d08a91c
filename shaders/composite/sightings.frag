// Notes what the picture shows at each place, for picking.
// In:  the clouds and the scene's distances.
// Out: r: the distance to the nearest cloud or surface. g: 1 if that is cloud.
#include "lib/math.glsl"

uniform sampler2D scene_distance;
uniform sampler2D cloud_light;
uniform sampler2D cloud_depth;
uniform vec2 cloud_depth_scale;
in vec2 uv;
layout(location = 0) out vec4 sighting;

void main() {
    float t = texelFetch(scene_distance, ivec2(uv * vec2(textureSize(scene_distance, 0))), 0).r;
    sighting = vec4(t, 0.0, 0.0, 0.0);
#if CLOUDS
    const float SEEN_THROUGH = 0.8;  // thinner cloud is hardly seen
    float depth = textureLod(cloud_depth, uv * cloud_depth_scale, 0.0).r;
    if (textureLod(cloud_light, uv, 0.0).a < SEEN_THROUGH && depth < t) sighting.rg = vec2(depth, 1.0);
#endif
}
