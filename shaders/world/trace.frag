// Finds the nearest of the ground, the water, the props and a host's geometry in each pixel.
// In:  the terrain, the distances from approach.frag, the G-buffer's depth, and the host's.
// Out: the distance along the pixel's ray, and the kind of surface in the mask.
#include "gl/hoist_uniforms.glsl"
#include "frame/planar_reflection.glsl"
#include "render/frame/uniforms.hpp#AtmosphereUniforms"
#include "terrain/intersect.glsl"
#include "render/frame/surface_kinds.hpp"
#include "world/approach.glsl"
#include "world/host_depth.glsl"
#include "gl/texels.glsl"

uniform sampler2D approach_texels;
uniform float block_size;
uniform sampler2D prop_depth_texels;

in vec2 uv;
in vec3 jittered_ray;
layout(location = 0) out vec4 scene_distance;

// The four blocks round a pixel tell about where its ray will land: between theirs on an even slope, and otherwise not
// much before the nearest. Returns 0 if one of them may have passed a crest.
float guess_from_blocks() {
    const float EVEN_RATIO = 1.05;
    const float MARGIN = 0.985;
    vec2 place = gl_FragCoord.xy / block_size - 0.5;
    vec2 f = fract(place);
    vec4 hits = textureGather(approach_texels, (floor(place) + 1.0) / vec2(textureSize(approach_texels, 0)), 1);
    float nearest = min(-max_of(-hits.xyz), hits.w);
    float farthest = max(max_of(hits.xyz), hits.w);
    if (decode_approach(farthest) == NEVER) return 0.0;
    return decode_approach(farthest < EVEN_RATIO * nearest
                               ? mix(mix(hits.w, hits.z, f.x), mix(hits.x, hits.y, f.x), f.y)
                               : MARGIN * nearest);
}

void main() {
    vec3 direction = normalize(jittered_ray);
    float to_land = IN_REFLECTION == 1 ? NEVER : sphere_hit(view.altitude, direction.y, view.lowest_ground);
    float to_water = water.enabled && IN_REFLECTION == 0 ? sphere_hit(view.altitude, direction.y, water.level) : NEVER;
    bool near_edge = direction.y <
                     horizon_mu(max(view.altitude - (water.enabled ? water.level : 0.0), 0.0)) + 3.0 * view.pixel_angle;
    float to_prop = NEVER;
#if PROPS
    float depth = texel_at(prop_depth_texels, uv).r;
    to_prop = depth > 0.0 ? min(NEAR_PLANE / (depth * -dot(direction, view.basis[2])), NEVER) : NEVER;
    near_edge = true;
#endif
    float to_host = distance_to_host(direction);
#if TERRAIN
    vec2 span = terrain_span(view.altitude, direction.y);
#if IN_REFLECTION
    float start = past_near_bank(camera_position(), direction, ray_start(direction));
    float guess = 0.0;
#else
    float start = max(span.x, decode_approach(texel_at(approach_texels, ivec2(gl_FragCoord.xy / block_size)).r));
    float guess = guess_from_blocks();
#endif
    near_edge = near_edge || start < NEVER * 0.5;
    // A reflection has fewer pixels, and ripples.
    float least_step = (IN_REFLECTION == 1 ? 0.01 : 0.004) / quality.terrain_steps;
    float end = min(min(span.y, to_prop), min(to_water, to_host)) * (1.0 + 8.0 * least_step);
    bool is_guess = guess > start && start < end;
    to_land = min(to_land, trace_terrain(camera_position(), direction, is_guess ? min(guess, 0.999 * end) : start,
                                         is_guess, end, 0.0, least_step));
#endif
    if (!ground.visible) to_land = to_water = NEVER;
    float nearest = max(min(min(to_land, to_prop), min(to_water, to_host)), 0.01);
    scene_distance = vec4(nearest);
    gl_FragDepth = nearest >= NEVER      ? (near_edge ? SKY_NEAR_EDGE : OPEN_SKY)
                   : to_host <= nearest  ? HOST_SURFACE
                   : to_prop <= nearest  ? PROP_SURFACE
                   : to_water <= to_land ? WATER_SURFACE
                                         : LAND_SURFACE;
}
