// Places and lights each drop or flake, and finds the streak that it leaves in the picture.
// In:  the blocks, how hard it falls, the camera's motion, the map of shelter, and every light and shadow.
// Out: for each: its streak's ends in pixels; its premultiplied light and opacity at its brightest; its blur in pixels,
//      which is 0 if it does not show, and its distance.
#include "fog/apply.glsl"
#include "frame/falling.glsl"
#include "lamps/lamps.glsl"
#include "lib/hash.glsl"
#include "lib/phase.glsl"
#include "world/surface_light.glsl"
#include "render/precipitation/drop_blocks.hpp#DropBlock"
#include "render/precipitation/drop_sprites.hpp"

uniform int block_count;
uniform vec3 camera_velocity;
uniform vec3 camera_spin;
uniform float streak_seconds;
uniform vec2 flutter;  // in turns, and in turns a second

layout(location = 0) out vec4 ends;
layout(location = 1) out vec4 light;
layout(location = 2) out vec4 shape;

// All by eye. Each that is drawn stands for a crowd of others, which would be too faint to see one by one.
struct Look {
    float crowd;
    float forward;   // the anisotropy of the light that passes through it,
    float diffused;  // and the share that it sends every way
    float flutter_m;
    float glint;  // the gain on the lamps, whose sharp images in it catch the eye
    float sky;    // and on the sky's mean, which is darker than its brightest parts
};

const float BRIGHTEST_DROP = 500.0;  // so that a few of them fit in a half float

const Look RAINDROP = Look(17.0, 0.6, 0.3, 0.0, 6.0, 0.9);
const Look SNOWFLAKE = Look(6.0, 0.4, 0.7, 0.11, 1.5, 1.7);

float drop_phase(Look look, float cos_angle) {
    return mix(henyey_greenstein_phase(cos_angle, look.forward), ISOTROPIC_PHASE, look.diffused);
}

vec3 lamplight_on(Lamp lamp, Look look, vec3 p, vec3 direction) {
    const float NEAREST_M = 0.4;
    vec3 offset = p - on_planet(lamp.position);
    float range = length(offset) + 1e-4;
    return lamp.intensity * (look.glint * lamp_reach(lamp, offset, vec3(0.0)) *
                             drop_phase(look, -dot(offset, direction) / range) / square(max(range, NEAREST_M)));
}

// A drop is a lens that shows nearly all that lies round it, and most of all the sky.
vec3 drop_radiance(Look look, vec3 p, vec3 direction, vec2 uv, float t) {
    SurfaceLight outside = light_reaching(p, altitude_of(p));
    vec3 radiance = outside.sky * look.sky +
                    outside.direct * (prop_key_tap(p) * drop_phase(look, dot(direction, key_light.direction)));
#if LAMPS
    ClusterWalk walk = lamps_in(cluster_tile(uv), slice_of(t));
    FOR_EACH_IN(walk, radiance += lamplight_on(lamp_at(walk.index), look, p, direction));
#endif
    vec4 mist = fog_to(uv, direction, t);
    return mist.rgb + mist.a * radiance;
}

void main() {
    const vec2 OUT_OF_FOCUS_M = vec2(0.3, 0.8);
    const float FADES_FROM = 0.65;  // of its range
    const float SHARPEST_PX = 0.5;
    const float LIGHTEST_SIZE = 0.55;  // of a drizzle's drops
    const float MOST_OPACITY = 0.9;
    int index = int(gl_FragCoord.y) * DROPS_ACROSS + int(gl_FragCoord.x);
    DropBlock block = drop_block_at(min(index / DROPS_IN_BLOCK, block_count - 1));
    ivec3 name = block.cell * ivec3(1, DROPS_IN_BLOCK, 2) + ivec3(0, index % DROPS_IN_BLOCK, 0);
    vec3 own = hash3(name + ivec3(0, 0, 1));  // its rank, its moment and its size
    Look look = block.kind == PRECIPITATION_KIND_SNOW ? SNOWFLAKE : RAINDROP;

    vec3 turns = vec3(2.0, 5.0, 3.0) + floor(3.0 * fract(17.0 * own));
    vec3 angles = 2.0 * PI * (turns * flutter.x + fract(31.0 * own.zxy));
    vec3 sway = look.flutter_m * vec3(1.0, 0.25, 1.0);
    vec3 offset = block.corner + block.side * hash3(name) + sway * sin(angles);
    vec3 velocity = block.velocity + sway * cos(angles) * turns * (2.0 * PI * flutter.y);
    vec3 half_run = 0.5 * streak_seconds * (velocity - camera_velocity - cross(camera_spin, offset));
    float t = length(offset);
    vec3 p = camera_position() + offset;

    float strength = falling_strength(block.kind);
    vec2 handed = (own.y - block.moments) / block.handover + 0.5;
    float presence = saturate(8.0 * (1.125 * strength - own.x)) * (saturate(handed.x) - saturate(handed.y)) *
                     smooth_ramp(block.range, FADES_FROM * block.range, t) *
                     smooth_ramp(OUT_OF_FOCUS_M.x, OUT_OF_FOCUS_M.y, t) * prop_fall_visibility(p, vec3(0.0));
    float ahead = -dot(offset, view.basis[2]);
    bool is_ahead = ahead > abs(dot(half_run, view.basis[2])) + 0.05;
    ends = vec4(project(view, offset + half_run), project(view, offset - half_run)) * view.size.xyxy;

    // The disc's area is spread along the streak, and blurred.
    float diameter_px = block.diameter * mix(LIGHTEST_SIZE, 1.0, strength) * mix(0.6, 1.4, own.z) /
                        (max(ahead, 0.05) * view.pixel_angle);
    float blur = length(vec2(SHARPEST_PX, 0.3 * diameter_px));
    float across = blur * sqrt(2.0 * PI);
    float covered = 0.25 * PI * square(diameter_px) / (across * (across + distance(ends.xy, ends.zw)));
    float alpha = presence * MOST_OPACITY * opacity(look.crowd * covered);
    light = alpha * vec4(min(drop_radiance(look, p, offset / t, project(view, offset), t), BRIGHTEST_DROP), 1.0);
    shape = vec4(is_ahead && alpha > 1e-3 ? blur : 0.0, t, 0.0, 0.0);
}
