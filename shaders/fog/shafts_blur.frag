// Averages the noise of shafts.frag along the shafts, which all run toward the key light, and so leaves them sharp.
// In:  its gains.
// Out: the same, smooth.
#include "frame/view.glsl"
#include "render/frame/uniforms.hpp#LightUniforms"

uniform sampler2D gains;
in vec2 uv;
layout(location = 0) out vec4 gain;

void main() {
    const int REACH = 4;
    const float STRIDE = 1.7;  // in texels
    vec2 size = vec2(textureSize(gains, 0));
    vec3 light = to_picture(view, key_light.direction);
    vec2 along = STRIDE * normalize((light.xy - light.z * uv) * size + 1e-6) / size;
    gain = vec4(0.0);
    for (int i = -REACH; i <= REACH; ++i) gain += textureLod(gains, uv + float(i) * along, 0.0) / float(2 * REACH + 1);
}
