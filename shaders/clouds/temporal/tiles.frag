// Classifies tiles for the reconstruction, and chooses those whose rays the next frame may skip. That is worth doing
// because a ray through clear sky takes as many steps as one into cloud.
// In:  this frame's rays, and the last frame's tiles.
// Out: r: the CloudTile. g: for how many frames no ray in or beside the tile has met cloud. b: whether to skip it.
#include "render/clouds/temporal/temporal_reconstruction.hpp"
#include "frame/view.glsl"
#include "render/gl/passes/pass.hpp"
#include "render/clouds/march/march.hpp"
#include "gl/texels.glsl"

uniform sampler2D marched_light_texels;
uniform sampler2D previous_tiles;
layout(location = 0) out vec4 tile;

void main() {
    const int ACROSS = TILE_SIDE / BLOCK_SIDE + 2;
    ivec2 at = ivec2(gl_FragCoord.xy);
    float clearest = 1.0;
    for (int i = 0; i < ACROSS * ACROSS; ++i) {
        ivec2 block = at * (TILE_SIDE / BLOCK_SIDE) - 1 + ivec2(i % ACROSS, i / ACROSS);
        vec4 light = texel_at(marched_light_texels, clamp(block, ivec2(0), textureSize(marched_light_texels, 0) - 1));
        clearest = min(clearest, light.a - light.g);
    }
    float frames = history_trust > 0.0 && view.size == previous_view.size
                       ? 255.0 * texelFetch(previous_tiles, min(at, textureSize(previous_tiles, 0) - 1), 0).g
                       : 0.0;
    frames = clearest == 1.0 ? frames + 1.0 : 0.0;
    // By then every pixel has had its ray.
    int kind = frames >= float(BLOCK_SIDE * BLOCK_SIDE) ? CLOUD_TILE_CLEAR : CLOUD_TILE_CLOUDY;

    // Its rays are skipped for two frames in three, if the tiles round it are clear too, and the view moves too slowly
    // for a cloud to cross one of them in that time.
    const float FASTEST_PX = 5.0;
    const float NEAREST_CLOUD = 500.0;
    vec2 uv = gl_FragCoord.xy * float(TILE_SIDE) / view.size;
    vec2 slide = (project(previous_view, view_direction(uv) * NEAREST_CLOUD + camera_move) - uv) * view.size;
    float youngest = frames;
    for (int i = 0; i < 4; ++i) {
        ivec2 beside = at + (i < 2 ? ivec2(2 * i - 1, 0) : ivec2(0, 2 * i - 5));
        youngest =
            min(youngest,
                255.0 * texelFetch(previous_tiles, clamp(beside, ivec2(0), textureSize(previous_tiles, 0) - 1), 0).g);
    }
    bool is_skipped =
        youngest >= float(BLOCK_SIDE * BLOCK_SIDE) && length(slide) < FASTEST_PX && (frame_index + at.y) % 3 != 0;
    tile = vec4(vec2(kind, frames) / 255.0, is_skipped, 0.0);
}
