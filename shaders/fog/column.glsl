// Where one column of froxels takes its samples of light. Behind the scene's surface it takes none, or light from the
// far side of a wall would be filtered into the fog before it. Once its own ray has met something it follows the ray
// that goes farthest in its tile, which is what the pixels that still need it see.
#include "frame/froxel_grid.glsl"
#include "frame/blue_noise.glsl"
#include "frame/view.glsl"
#include "lib/rounding.glsl"
#include "gl/texels.glsl"
#include "render/props/prop_shadows.hpp"

uniform bool jitters;
uniform sampler2D scene_distance_texels;
uniform sampler3D history;
uniform float history_weight;

// Froxels are lit up to this many times the distance of the scene, for their neighbours to filter with.
const float PAST_SURFACE = 1.5;

struct Column {
    vec3 centre;  // directions
    vec3 own;
    vec3 farthest;
    float own_end;
    float end;
    float jitter;
    int sky_part;  // the first that it looks at
};

Column column_at(ivec2 texel, vec2 grid) {
    ivec2 at = texel + ivec2(round(view.origin * grid / view.size));
    vec3 random = vec3(blue_noise(at, 1, frame_index), fract(vec2(blue_noise(at, 4), blue_noise(at, 5)) +
                                                             float(frame_index & 63) * vec2(0.7548777, 0.5698403)));
    random = jitters ? random : vec3(0.5);
    Column column;
    column.centre = view_direction((vec2(texel) + 0.5) / grid);
    column.jitter = random.x;
    column.sky_part = int(blue_noise(at, 6, frame_index) * float(SKY_PARTS));
    column.end = 0.0;
    // Its own ray, then the tile's corners and the middles of its sides.
    for (int i = 0; i < 9; ++i) {
        vec2 within = i == 0 ? random.yz : 0.5 * vec2((i + 4) % 3, (i + 4) % 9 / 3);
        vec2 pixel = clamp(floor((vec2(texel) + within) * (view.size / grid) + 1e-3), vec2(0.0), view.size - 1.0);
        float t = 0.995 * texel_at(scene_distance_texels, ivec2(pixel)).r;
        vec3 direction = view_direction((pixel + 0.5) / view.size + view.jitter);
        if (i == 0) {
            column.own = direction;
            column.own_end = t;
        }
        if (t >= column.end) {
            column.farthest = direction;
            column.end = t;
        }
    }
    return column;
}

vec3 column_direction(Column column, float t) { return t < column.own_end ? column.own : column.farthest; }

// `fresh`, averaged with what the previous frame held at this froxel's centre, times `gain`.
vec4 with_history(vec4 fresh, Column column, float centre_distance, vec4 weight, float gain) {
#if REPROJECTION
    vec3 offset = column.centre * centre_distance + camera_move;
    vec3 before = vec3(project(previous_view, offset), distance_to_depth(length(offset)));
    vec4 past = textureLod(history, before, 0.0);
    // Lamplight has an alpha of 0 where it was not found. What comes out from behind a surface starts afresh.
    weight *= past.a;
    past = vec4(min(gain * past.rgb / max(past.a, 1e-3), HALF_FLOAT_MAX), 1.0);
    return nearest_half(mix(fresh, past, in_picture(before.xy) ? weight : vec4(0.0)));
#else
    return fresh;
#endif
}
