// The order in which the pixels of a 4x4 block take turns.

// The pixel of each 4x4 block that frame `index` traces. In Bayer's order, each is far from those just before it.
ivec2 bayer_offset(int index) {
    ivec2 coarse = ivec2((index ^ (index >> 1)) & 1, index & 1);
    ivec2 fine = ivec2(((index >> 2) ^ (index >> 3)) & 1, (index >> 2) & 1);
    return coarse * 2 + fine;
}
