// How weather/turrets.frag packs a turret into a word. Each field is a share, from 0 to 1: its first bit, and its bits.
const ivec2 TURRET_EAST = ivec2(0, 3);  // of the jitter, as is the next
const ivec2 TURRET_SOUTH = ivec2(3, 3);
const ivec2 TURRET_AGE = ivec2(6, 3);
const ivec2 TURRET_HEIGHT = ivec2(9, 11);  // in the layer's thicknesses
const ivec2 TURRET_INTO = ivec2(20, 12);   // its axis, in clouds' widths into the footprint, plus a half

// In cells, each way. With a turret's radius it stays well under 1, so that it reaches only the four squares round it.
const float TURRET_JITTER = 0.24;
const vec2 TURRET_HEIGHTS = vec2(0.82, 1.35);  // in the footprint's tops. Most are low

uint turret_bits(float share, ivec2 field) {
    return uint(round(clamp(share, 0.0, 1.0) * float((1 << field.y) - 1))) << field.x;
}

float turret_field(uint word, ivec2 field) {
    return float(int(word >> field.x) & ((1 << field.y) - 1)) * (1.0 / float((1 << field.y) - 1));
}
