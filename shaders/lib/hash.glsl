// Three numbers in [0, 1) from a lattice point: the pcg3d hash (Jarzynski and Olano 2020).
vec3 hash3(ivec3 cell) {
    uvec3 v = uvec3(cell) * 1664525u + 1013904223u;
    v.x += v.y * v.z;
    v.y += v.z * v.x;
    v.z += v.x * v.y;
    v ^= v >> 16u;
    v.x += v.y * v.z;
    v.y += v.z * v.x;
    v.z += v.x * v.y;
    return vec3(ivec3(v >> 8u)) / 16777216.0;
}

// A word for each corner of a square, from its two columns and its two rows. It is cheap enough for a march.
uvec4 hash_corners(uvec4 columns_and_rows, int seed) {
    uvec4 parts = (columns_and_rows + uint(seed)) * uvec2(0x9E3779B1u, 0x85EBCA77u).xxyy;
    uvec4 words = parts.xyxy ^ parts.zzww;
    words = (words ^ (words >> 15)) * 0x2C1B3C6Du;
    return words ^ (words >> 13);
}

// From 0 to 1.
vec4 byte_of(uvec4 words, int first_bit) { return vec4(ivec4((words >> first_bit) & 255u)) / 255.0; }
