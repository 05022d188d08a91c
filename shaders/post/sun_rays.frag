// Screen-space sun rays: smears the bright parts of the picture away from the key light.
// In:  a small copy of the linear picture, and the exposure.
// Out: radiance, to be added before tone mapping.
#include "frame/blue_noise.glsl"
#include "frame/view.glsl"
#include "post/exposure.glsl"
#include "render/frame/uniforms.hpp#PostUniforms"
#include "sky/lights.glsl"

uniform sampler2D picture;  // a small copy
in vec2 uv;
layout(location = 0) out vec4 rays;

const int TAPS = 48;
const float BRIGHTEST = 6.0;

void main() {
    vec2 light = project(view, key_light.direction);
    float from_light = length((uv - light) * view.size / view.size.y);
    float in_view = smooth_ramp(1.0, 0.5, max(abs(light.x - 0.5), abs(light.y - 0.5)));
    float fade = in_view * pow(saturate(1.0 - from_light / post.sun_rays.range), post.sun_rays.power);

    float scale = exposure_scale();
    float jitter = blue_noise(ivec2(gl_FragCoord.xy), 0);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < TAPS; ++i) {
        vec3 tap = textureLod(picture, mix(uv, light, (float(i) + jitter) / float(TAPS)), 0.0).rgb;
        float brightness = luminance(tap) * scale + 1e-6;
        sum += tap * clamp(brightness - post.sun_rays.threshold, 0.0, BRIGHTEST) / brightness;
    }
    rays = vec4(sum / float(TAPS) * post.sun_rays.color * (post.sun_rays.intensity * fade), 0.0);
}
