// Sorts tiles for the reconstruction. r: the kind. g: for how many frames no ray in or beside it has met cloud.
// b: whether its rays may rest in the next frame. A ray through clear sky takes as many steps as one into cloud.
#include "clouds/tiles.glsl"
#include "lib/bayer.glsl"
#include "lib/view.glsl"
#include "world/surface.glsl"

uniform sampler2D traced_light;
uniform sampler2D previous_tiles;
uniform sampler2D surface_tiles;
uniform float history_trust;
layout(location = 0) out vec4 tile;

void main() {
    const int ACROSS = TILE / BLOCK + 2;
    ivec2 at = ivec2(gl_FragCoord.xy);
    float clearest = 1.0;
    for (int i = 0; i < ACROSS * ACROSS; ++i) {
        ivec2 block = at * (TILE / BLOCK) - 1 + ivec2(i % ACROSS, i / ACROSS);
        vec4 light = texelFetch(traced_light, clamp(block, ivec2(0), textureSize(traced_light, 0) - 1), 0);
        clearest = min(clearest, light.a - light.g);
    }
    float frames = history_trust > 0.0 ? 255.0 * texelFetch(previous_tiles, at, 0).g : 0.0;
    frames = clearest == 1.0 ? frames + 1.0 : 0.0;
    bool is_open = int(255.0 * texelFetch(surface_tiles, at, 0).r + 0.5) == OPEN_TILE;
    // By then every pixel has had its ray.
    int kind = frames >= float(BLOCK * BLOCK) ? CLEAR_TILE : is_open ? CLOUD_IN_SKY_TILE : CLOUD_BY_SURFACE_TILE;

    // It rests for two frames in three, if the tiles round it are clear too, and the view moves too slowly for a cloud
    // to cross one of them in that time.
    const float FASTEST_PX = 5.0;
    const float NEAREST_CLOUD = 500.0;
    vec2 uv = gl_FragCoord.xy * float(TILE) / view.size;
    vec2 slide = (project(previous_view, view_direction(uv) * NEAREST_CLOUD + camera_move) - uv) * view.size;
    float youngest = frames;
    for (int i = 0; i < 4; ++i) {
        ivec2 beside = at + (i < 2 ? ivec2(2 * i - 1, 0) : ivec2(0, 2 * i - 5));
        youngest =
            min(youngest,
                255.0 * texelFetch(previous_tiles, clamp(beside, ivec2(0), textureSize(previous_tiles, 0) - 1), 0).g);
    }
    bool rests = youngest >= float(BLOCK * BLOCK) && length(slide) < FASTEST_PX && (frame_index + at.y) % 3 != 0;
    tile = vec4(vec2(kind, frames) / 255.0, rests, 0.0);
}
