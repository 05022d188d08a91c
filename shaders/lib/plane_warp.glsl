// Maps the whole plane into a texture, finest round the origin: the unit square there takes half of each side.
const float WARP_RIM = 0.499;

vec2 warp_plane(vec2 place) { return 0.5 + WARP_RIM * place / (abs(place) + 0.5); }

vec2 unwarp_plane(vec2 uv) {
    vec2 warped = clamp((uv - 0.5) / WARP_RIM, -0.995, 0.995);
    return 0.5 * warped / (1.0 - abs(warped));
}
