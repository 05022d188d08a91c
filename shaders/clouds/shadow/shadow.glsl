// Each shadow map looks along the key light, and drifts with its media. It is finest near its centre and has
// no edge: a coordinate x maps to x / (|x| + scale). A texel describes all the cloud on its line toward the light:
// g: kilometres along that line at which cloud reaches OPTICAL_DEPTH_KNEE;
// r, b: where it would begin and end, if the parts before and after that were each even and kept their centres;
// a: log(1 + its whole optical depth).
#include "sky/lights.glsl"
#include "render/clouds/shadow/cloud_shadows.hpp#CloudShadowUniforms"
#include "clouds/shadow/origin.glsl"

#if SHADOW_MAPS > 0
uniform sampler2D shadow_maps;  // an atlas: one above another

// The texel of the line through a point, and the point's own place along that, in kilometres.
vec4 shadow_line(ShadowFrame frame, int map, vec3 p, out float along) {
    const float RIM = 1.0 - 1.0 / 128.0;  // no filter reaches the next map from within this

    vec3 local = (p - frame.centre) * frame.basis;
    if (FROM_SPACE == 1 && counts_from_top(frame)) {
        float altitude = altitude_of(p);
        local.z = -sphere_crossings(altitude, dot(up_at(p, altitude), frame.basis[2]), frame.shell.y + 1.0).y;
        local.z = local.z <= -NEVER ? NEVER : local.z;
    }
    vec2 warped = local.xy / (abs(local.xy) + frame.scale);
    if (SHADOW_MAPS > 1) warped.y = clamp(warped.y, -RIM, RIM);
    along = local.z * 1e-3;
    return textureLod(shadow_maps, (0.5 + 0.5 * warped + vec2(0.0, map)) / vec2(1.0, SHADOW_MAPS), 0.0);
}

float shadow_optical_depth(ShadowFrame frame, int map, vec3 p) {
    float along;
    vec4 line = shadow_line(frame, map, p, along);
    float total = exp(line.a) - 1.0;
    float gap = max(line.g - line.b - max(total - OPTICAL_DEPTH_KNEE, 0.0) / frame.thinnest, 0.0);
    vec2 from = line.rg - vec2(0.0, 0.5 * gap);
    vec2 passed = clamp((from - along) / max(line.rg - line.gb - vec2(0.0, gap), 1e-3), 0.0, 1.0);
    return min(total, OPTICAL_DEPTH_KNEE) * passed.x + max(total - OPTICAL_DEPTH_KNEE, 0.0) * passed.y;
}
#endif

// Through all the maps that this pass was given.
float cloud_optical_depth(vec3 p) {
    float sum = 0.0;
#if SHADOW_MAPS > 0
    for (int i = 0; i < SHADOW_MAPS; ++i) sum += shadow_optical_depth(hoisted_shadow_frames[i], i, p);
#endif
    return sum;
}

// Most of what droplets and ice scatter is barely turned, and stays in the beam.
float shadow_visibility(float optical_depth) {
    const float TURNED = 0.4;
    return exp(-TURNED * optical_depth);
}

float cloud_visibility(vec3 p) { return shadow_visibility(cloud_optical_depth(p)); }
