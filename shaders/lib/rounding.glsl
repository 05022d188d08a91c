// OpenGL leaves it to the driver how a float is rounded as it is stored, and some truncate. A pass that feeds on its
// own result would lose a little in every frame, so it rounds to the nearest storable value itself.

vec4 nearest_half(vec4 value) {
    const uint DROPPED_BITS = 13u;
    return uintBitsToFloat(((floatBitsToUint(value) + (1u << (DROPPED_BITS - 1u))) >> DROPPED_BITS) << DROPPED_BITS);
}

// A quarter of a step more, so that the division cannot leave it just under.
vec3 nearest_ten_bits(vec3 value) { return (floor(value * 1023.0 + 0.5) + 0.25) * (1.0 / 1023.0); }
