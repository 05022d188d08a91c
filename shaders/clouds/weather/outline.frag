// Starts the distance transform: a texel next to a cloud's outline stores the offset to it, in texels.
#include "clouds/weather/excess.glsl"

in vec2 uv;
layout(location = 0) out vec4 to_outline;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(pattern, 0));
    float here = cloud_excess(uv);
    vec2 next = vec2(cloud_excess(uv + vec2(texel.x, 0.0)), cloud_excess(uv + vec2(0.0, texel.y)));
    vec2 gradient = next - here;
    bool crosses = (next.x > 0.0) != (here > 0.0) || (next.y > 0.0) != (here > 0.0);
    to_outline =
        vec4(crosses ? -here * gradient / max(dot(gradient, gradient), 1e-20) : vec2(4.0 * FARTHEST_OUTLINE), 0.0, 0.0);
}
