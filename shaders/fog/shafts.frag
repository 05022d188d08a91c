// The props' shafts are finer than froxels, and swing faster than their history. For each small block of pixels, this
// finds how much the froxels' shadows differ from the shadow maps' own along its ray.
// In:  the scene's distances, the props' shadow maps, the froxels' visibility, and the integrated fog.
// Out: the share by which the fog's light should be brighter there.
#include "gl/hoist_uniforms.glsl"
#include "clouds/shadow/shadow.glsl"
#include "fog/apply.glsl"
#include "fog/phase.glsl"
#include "frame/blue_noise.glsl"
#include "props/shadows.glsl"
#include "terrain/terrain.glsl"

uniform sampler2D scene_distance_texels;
uniform sampler3D froxel_visibility;
in vec2 uv;
layout(location = 0) out vec4 gain;

const int TAPS = 12;
const vec2 GAINS = vec2(-0.85, 3.0);  // the least and the most

void main() {
    vec3 direction = view_direction(uv);
    float t = texel_at(scene_distance_texels, uv).r;
    // Farther shafts are finer than a block, or lost in the fog. The taps crowd toward the camera.
    const float DEEPEST = 1.5;
    float reach = min(min(t, sky_map_reach()), DEEPEST / (even_fog_extinction(view.altitude) + 1e-9));
    float jitter = blue_noise(ivec2(gl_FragCoord.xy), 2);
    vec3 middle = camera_position() + direction * (0.3 * reach);
    float altitude = altitude_of(middle);
    float past_land = cloud_visibility(middle) * terrain_visibility(middle, altitude);

    float missed = 0.0;
    for (int i = 0; i < TAPS; ++i) {
        float unit = (float(i) + jitter) / float(TAPS);
        float at = reach * unit * (0.4 + 0.6 * unit);
        float coarse = textureLod(froxel_visibility, vec3(uv, distance_to_depth(at)), 0.0).r;
        float share = (0.4 + 1.2 * unit) * exp(-at * even_fog_extinction(view.altitude));
        missed += share * (past_land * prop_key_tap(camera_position() + direction * at) - coarse);
    }
    float scattered =
        even_fog_extinction(altitude) * reach / float(TAPS) * fog_phase(dot(direction, key_light.direction));
    vec3 light = key_light_at(middle, altitude) * fog.albedo *
                 (missed * scattered * fog_shade(altitude, key_light.direction.y).direct);
    gain = vec4(clamp(light / (fog_to(uv, direction, t).rgb + 1e-9), GAINS.x, GAINS.y), 0.0);
}
